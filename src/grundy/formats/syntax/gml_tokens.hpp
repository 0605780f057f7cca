// The words, strings and brackets of GML.
#pragma once

#include <string>
#include <string_view>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

struct GmlToken {
  enum class Kind { word, string, open, close, end };

  Kind kind = Kind::end;
  std::string text;  // of a string: with its character references resolved
};

class GmlTokens {
 public:
  explicit GmlTokens(TextInput& input) : input_(input) {}

  GmlToken next();

 private:
  std::string read_string();

  TextInput& input_;
  std::string_view line_;
};

// In quotes and in ASCII, as the format asks.
std::string gml_string(std::string_view text);

}  // namespace grundy
