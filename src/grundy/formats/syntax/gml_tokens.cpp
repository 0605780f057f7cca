#include "grundy/formats/syntax/gml_tokens.hpp"

#include <bit>
#include <charconv>

#include <fmt/format.h>

#include "grundy/formats/text/clean_text.hpp"

namespace grundy {
namespace {

// The names that GML takes from HTML 4. A number is the code point of the next name, and each
// further name has the one after.
constexpr std::string_view kEntityNames =
    "34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy "
    "ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm "
    "raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
    "Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times "
    "Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring "
    "aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
    "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig "
    "352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon "
    "Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon Phi Chi Psi "
    "Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron "
    "pi rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp "
    "8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo "
    "bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo "
    "8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym "
    "8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part "
    "exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 "
    "radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 "
    "asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes 8869 "
    "perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz 9824 spades 9827 clubs "
    "9829 hearts diams";

// For the text between '&' and ';'. Gives 0 if it stands for no character.
char32_t referenced_character(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hex = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(hex ? 2 : 1);
    std::uint32_t code = 0;
    const auto read = std::from_chars(name.data(), name.data() + name.size(), code, hex ? 16 : 10);
    const bool whole = read.ptr == name.data() + name.size();
    return whole && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? code : 0;
  }
  char32_t code = 0;
  for (std::string_view names = kEntityNames; !names.empty(); ++code) {
    std::string_view word = take_word(names);
    if (const auto start = digits_value(word)) {
      code = static_cast<char32_t>(*start);
      word = take_word(names);
    }
    if (word == name) return code;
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
  const std::string_view start = line_;
  while (!ends_word(line_)) line_.remove_prefix(1);
  return {word, std::string(start.substr(0, start.size() - line_.size()))};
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
    if (code == '"' || code == '&') {
      out += code == '&' ? "&amp;" : "&quot;";  // igraph knows these by name only
    } else if (code >= ' ' && code <= '~') {
      out += static_cast<char>(code);
    } else {
      out += fmt::format("&#{};", code);
    }
  }
  return out + '"';
}

}  // namespace grundy
