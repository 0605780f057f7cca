#pragma once

#include <string>
#include <string_view>

namespace grundy {

enum class LineBreaks { escaped, kept };

// Users' text with its control characters escaped, so that it can neither drive the terminal nor
// pass for a line of ours.
std::string printable(std::string_view text, LineBreaks breaks = LineBreaks::escaped);

}  // namespace grundy
