#include "grundy/formats/text/text_file.hpp"

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

std::string read_text_file(const std::string& path,
                           const std::function<void(const std::string&)>& warn) {
  TextInput input(path, {.warn = warn});
  std::string text = input.take_rest();
  if (input.guessed_encoding())
    input.warn(
        "the text is not UTF-8, and is read as windows-1252; if it looks wrong, save it as UTF-8");
  return text;
}

}  // namespace grundy
