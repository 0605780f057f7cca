#include "grundy/formats/syntax/gml_tokens.hpp"

#include <bit>
#include <charconv>

#include <fmt/core.h>

#include "grundy/formats/text/clean_text.hpp"

namespace grundy {
namespace {

// The names that GML takes from HTML, for U+00C0 to U+00FF.
constexpr std::string_view kLatinLetterNames =
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
    "Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc "
    "euml "
    "igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
    "uacute ucirc uuml yacute thorn yuml";

// For the text between '&' and ';'. Gives 0 if it stands for no character.
char32_t referenced_character(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hex = name.starts_with("#x");
    name.remove_prefix(hex ? 2 : 1);
    std::uint32_t code = 0;
    const char* const end = name.data() + name.size();
    const bool whole = std::from_chars(name.data(), end, code, hex ? 16 : 10).ptr == end;
    return whole && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? code : 0;
  }
  if (name == "amp") return '&';
  if (name == "quot") return '"';
  if (name == "apos") return '\'';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  char32_t code = 0xC0;
  for (std::string_view names = kLatinLetterNames; !names.empty(); ++code) {
    if (take_word(names) == name) return code;
  }
  return 0;
}

std::string with_references_resolved(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto length = text[i] == '&' ? text.substr(i + 1, 10).find(';') : std::string_view::npos;
    const char32_t code =
        length == std::string_view::npos ? 0 : referenced_character(text.substr(i + 1, length));
    if (code == 0) {
      plain += text[i];
    } else {
      append_utf8(plain, code);
      i += length + 1;
    }
  }
  return plain;
}

}  // namespace

GmlToken GmlTokens::next() {
  using enum GmlToken::Kind;
  skip_spacing(line_);
  if (line_.empty() || line_[0] == '#') line_ = input_.next_data_line("#").value_or("");
  if (line_.empty()) return {end};
  const char first = line_[0];
  if (first == '[' || first == ']' || first == '"') {
    line_.remove_prefix(1);
    return first == '"' ? GmlToken{string, read_string()}
                        : GmlToken{first == '[' ? open : close, {first}};
  }
  const auto ends_word = [](std::string_view rest) {
    return rest.empty() || space_length(rest) > 0 || rest[0] == '[' || rest[0] == ']' ||
           rest[0] == '"';
  };
  const char* const start = line_.data();
  while (!ends_word(line_)) line_.remove_prefix(1);
  return {word, {start, line_.data()}};
}

std::string GmlTokens::read_string() {
  const std::uint64_t first_line = input_.line_number();
  std::string text;
  while (line_.find('"') == std::string_view::npos) {
    text.append(line_).push_back('\n');
    const auto more = input_.next_line();
    if (!more || text.size() > input_.settings().max_line_bytes) {
      input_.fail_at(first_line, "a string starts here and is not closed");
    }
    line_ = *more;
  }
  const std::size_t length = line_.find('"');
  text += line_.substr(0, length);
  line_.remove_prefix(length + 1);
  return with_references_resolved(text);
}

std::string gml_string(std::string_view text) {
  std::string out = "\"";
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    const int length = std::countl_one(lead);
    std::uint32_t code = lead & 0x7FU >> length;
    for (int more = 1; more < length && i < text.size(); ++more)
      code = code << 6 | (text[i++] & 0x3F);
    if (code >= ' ' && code <= '~' && code != '"' && code != '&') {
      out += static_cast<char>(code);
    } else {
      out += fmt::format("&#{};", code);
    }
  }
  return out + '"';
}

}  // namespace grundy
