// Which format a file has.
#pragma once

#include "grundy/formats/format_table.hpp"
#include "grundy/formats/text/text_input.hpp"

namespace grundy {

// By the settings, else by the content, with the name to break ties. Consumes nothing.
const Format& detect_format(TextInput& input);

}  // namespace grundy
