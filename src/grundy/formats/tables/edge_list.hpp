// Edge lists: an edge a row, between vertices of any names. CSV and TSV are read as such too.
#pragma once

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

Graph read_edge_list(TextInput& input);

}  // namespace grundy
