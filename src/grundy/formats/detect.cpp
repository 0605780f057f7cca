#include "grundy/formats/detect.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/syntax/metis_header.hpp"
#include "grundy/formats/syntax/six_bits.hpp"
#include "grundy/formats/tables/table_sample.hpp"

namespace grundy {
namespace {

// The opening comments, and the first line after them.
struct Opening {
  bool banner = false;
  bool adjacency_list = false;
  ListPreamble preamble;
  std::string line;
  std::uint64_t line_number = 0;
  std::size_t start = 0;  // the offsets of that line and of the next
  std::size_t end = 0;
};

Opening look_at_opening(TextInput& input) {
  constexpr std::size_t kEnough = 1000;
  Opening opening;
  while (const auto line = input.look_ahead(opening.end)) {
    ++opening.line_number;
    const std::string_view text = trimmed(*line);
    if (!text.empty() && text[0] != '#' && text[0] != '%' && text != "```") {
      opening.line = text.substr(0, kEnough);
      break;
    }
    opening.banner |= is_matrix_market_banner(text);
    // NetworkX dates its adjacency lists, and not its edge lists.
    opening.adjacency_list |=
        text == "# adjacency list" || (opening.line_number == 2 && text.starts_with("# GMT "));
    opening.preamble.read_comment(text);
    opening.start = opening.end;
  }
  return opening;
}

std::array<std::string_view, 5> first_words(std::string_view line) {
  std::array<std::string_view, 5> words;
  for (auto& word : words) word = take_word(line);
  return words;
}

std::string_view dimacs_dialect(TextInput& input, std::size_t offset) {
  // An edge list's names can start with 'c' for ever; comments do not.
  for (int lines = 0; lines < 100'000; ++lines) {
    const auto line = input.look_ahead(offset);
    if (!line) break;
    const auto words = first_words(*line);
    if (words[0].empty() || std::string_view("cC#%").find(words[0][0]) != std::string_view::npos)
      continue;
    if (same_word(words[0], "e") && digits_value(words[1]) && digits_value(words[2]))
      return "dimacs";
    if (!same_word(words[0], "p")) break;
    if (is_any_of(words[1], {"tw", "td", "tdp", "ds", "cep", "tww", "vc", "ocr"})) return "pace";
    const bool has_counts = words[1].size() > 1 && digits_value(words[2]) && digits_value(words[3]);
    return has_counts || is_any_of(words[1], {"edge", "edges", "col", "sp"}) ? "dimacs" : "";
  }
  return "";
}

std::string_view graph6_dialect(TextInput& input, std::size_t offset) {
  const std::string_view line = trimmed(input.look_ahead(offset).value_or(""));
  std::string_view data = without_graph6_header(line);
  if (data.size() != line.size()) return lower_letter(line[2]) == 's' ? "sparse6" : "graph6";
  const char mark = data.empty() ? ' ' : data[0];
  if (mark == ':' || mark == '&') data.remove_prefix(1);
  if (!std::ranges::all_of(data, holds_six_bits)) return "";
  const auto n = take_unchecked_size(data);
  if (!n) return "";
  if (mark == ':') return "sparse6";
  if (mark == '&') return "graph6";
  return *n <= UINT32_MAX && data.size() == (*n * (*n - 1) / 2 + 5) / 6 ? "graph6" : "";
}

// Keys with values, then "graph [".
bool starts_as_gml(TextInput& input, std::size_t offset) {
  std::string text;
  for (int lines = 0; lines < 20; ++lines) {
    const std::string line =
        lower_case(trimmed(input.look_ahead(offset).value_or("")).substr(0, 1000));
    if (!line.starts_with('#')) text += line + ' ';
  }
  for (auto at = text.find("graph"); at != std::string::npos; at = text.find("graph", at + 1)) {
    const bool starts_word = at == 0 || text[at - 1] == ' ';
    if (starts_word && trimmed(std::string_view(text).substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

// Each of these would pass for an edge list, and give a wrong graph.
void refuse_other_formats(const TextInput& input, const Opening& opening) {
  const std::string_view line = opening.line;
  const auto words = first_words(line);
  std::string_view other;
  if (is_any_of(words[0], {"*vertices", "*network"})) other = "Pajek";
  if (words[0] == "LEDA.GRAPH") other = "LEDA";
  if (line.starts_with("33D32945")) other = "SteinLib";
  if (line == "{" || line == "[" || line.starts_with("{\"") || line.starts_with("{ \"") ||
      line.starts_with("[[") || line.starts_with("[{"))
    other = "JSON";
  if (line.starts_with("digraph{") || line.starts_with("graph{") ||
      (is_any_of(words[0], {"graph", "digraph", "strict"}) &&
       line.find(" {") != std::string_view::npos && line.find(" {'") == std::string_view::npos &&
       !line.ends_with("{}")) ||
      line.starts_with("/*"))
    other = "DOT";
  for (const auto& [ending, name] : {std::pair{".dot", "DOT"},
                                     {".gv", "DOT"},
                                     {".lgl", "LGL"},
                                     {".sif", "SIF"},
                                     {".tgf", "Trivial Graph Format"}}) {
    if (lower_case(input.name()).ends_with(ending)) other = name;
  }
  if (other.empty() && (words[1] == "->" || words[1] == "--")) {
    input.fail_at(opening.line_number,
                  "this looks like DOT, which is not read; if each row is one edge, give --format "
                  "edge-list --columns 1,3");
  }
  if (other.empty()) return;
  input.fail_at(
      opening.line_number,
      fmt::format("this looks like {}, which is not read; save it as GraphML, GML or an edge "
                  "list, or give --format",
                  other));
}

std::string_view format_by_content(TextInput& input, const Opening& opening) {
  if (opening.banner) return "matrix-market";
  if (opening.adjacency_list) return "adjacency-list";
  if (opening.preamble.known) return "";
  // First, since it needs one line only, and a generator's next may be long in coming.
  if (const auto name = graph6_dialect(input, opening.start); !name.empty()) return name;
  const std::string_view line = opening.line;
  if (line.starts_with("<?") || line.starts_with("<!") ||
      (line.starts_with('<') &&
       lower_case(first_words(line)[0]).find("graphml") != std::string::npos)) {
    return "graphml";
  }
  if (const auto name = dimacs_dialect(input, opening.start); !name.empty()) return name;
  if (starts_as_gml(input, opening.start)) return "gml";
  refuse_other_formats(input, opening);
  return "";
}

}  // namespace

const Format& detect_format(TextInput& input) {
  const ReadSettings& settings = input.settings();
  if (input.is_binary()) return find_format("dimacs-binary");
  if (!settings.format.empty()) return find_format(settings.format);
  const Format* const by_name = format_of_path(input.name());
  const Opening opening = look_at_opening(input);
  const bool named_table = by_name && is_any_of(by_name->name, {"edge-list", "csv", "tsv"});
  if (const auto name = format_by_content(input, opening); !name.empty()) {
    // A short title can happen to be a graph in graph6.
    if (!named_table || name != "graph6") return find_format(name);
  }
  if (opening.line_number == 0 && !(by_name && by_name->holds_many))
    input.fail_at(0, "it is empty");
  if (by_name && (by_name->name != "metis" || !opening.preamble.known)) return *by_name;
  const bool said_to_be_table = opening.preamble.known || settings.header.has_value() ||
                                settings.delimiter.has_value() || !settings.columns.empty();
  const Likeness likeness = said_to_be_table ? Likeness::no : metis_likeness(input, opening.start);
  if (likeness == Likeness::doubtful) {
    input.fail_at(0,
                  "this could be METIS or an edge list; give --format metis or --format edge-list");
  }
  return find_format(likeness == Likeness::yes ? "metis" : "edge-list");
}

}  // namespace grundy
