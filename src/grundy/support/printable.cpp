#include "grundy/support/printable.hpp"

#include <fmt/format.h>

namespace grundy {

std::string printable(std::string_view text, LineBreaks breaks) {
  std::string shown;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte < 0x20 && (letter != '\n' || breaks == LineBreaks::escaped)) || byte == 0x7f) {
      shown += fmt::format("\\x{:02x}", byte);
    } else {
      shown += letter;
    }
  }
  return shown;
}

}  // namespace grundy
