#include "grundy/formats/detect.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include <fnmatch.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/syntax/metis_header.hpp"
#include "grundy/formats/syntax/six_bits.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

// Shell patterns, separated by '|', for a file's first twenty lines after its comments: in lower
// case, with a space before each word and a ';' after each line. The file's name follows a '/'. A
// capital starts a format that is not read; most would be refused as tables, and here get a name.
constexpr std::pair<std::string_view, std::string_view> kSignatures[] = {
    {"A web page", " <!doctype html*| <html*"},
    {"gexf", " <*/*.gexf| <gexf*| <[?!]*<gexf*| <*:gexf *"},
    {"graphml", " <[?!]*| <graphml*| <*:graphml[ >;]*"},
    {"pajek", " \\*network[ ;]*| \\*vertices[ ;]*|*; \\*vertices [0-9]*"},
    {"node-link", " {;*| {\"*| { \"*| \\[;*| \\[[[{]*| \\[ [[{]*"},
    {"gml", "* graph\\[*|* graph \\[*|* graph; \\[*"},
    {"A Git LFS pointer, which 'git lfs pull' replaces with the file", " version https://git-lfs*"},
    {"UCINET's DL", " dl[ ,;]*data:*| dl[ ,;]n*=*| dl[,;] n*=*"},
    {"tsplib", "*; dimension:*_section*|*; dimension :*_section*| dimension*:*_section*"},
    {"Rutherford-Boeing", "*; [rcpiq][suhzr][ae] [0-9]*; ([0-9]*i[0-9]*"},
    {"Tulip", " (tlp*"},
    {"LEDA", " leda.graph*"},
    {"SteinLib", " 33d32945*"},
    {"GDF", " nodedef>*"},
    {"VNA", " \\*node data*| \\*tie data*"},
    {"DOT",
     " /\\**| graph{*| digraph*{;*| digraph{*| graph {[ ;]*| graph * {;*| strict "
     "*graph*|*/*.dot|*/*.gv"},
    {"DOT", " graph *{* -- *}*| digraph *{*->*}*"},
    {"A database of gSpan's, which is not read", " t # [0-9]*; v [0-9]*"},
    {"GEDCOM", " 0 head;*"},
    {"LGL", "*/*.lgl"},
    {"SIF", "*/*.sif"},
    {"Trivial Graph Format", "*/*.tgf"}};

// XML and JSON may be one line of any length, so only the file's start is looked at.
constexpr std::size_t kSignatureBytes = std::size_t{1} << 16;

std::string_view format_by_signature(TextInput& input, std::size_t offset) {
  std::string text;
  for (int lines = 0; lines < 20; ++lines) {
    std::string_view line = input.line_start(offset, kSignatureBytes);
    offset += line.size();
    line = trimmed(line).substr(0, 300);
    if (line.empty() || line[0] == '#') continue;
    while (!line.empty()) text.append(" ").append(take_word(line));
    text += ';';
  }
  text = lower_case(text.append("/").append(without_compression_ending(input.file_name())));
  for (auto [name, patterns] : kSignatures) {
    while (!patterns.empty()) {
      const std::string pattern(patterns.substr(0, patterns.find('|')));
      if (fnmatch(pattern.c_str(), text.c_str(), 0) == 0) return name;
      patterns.remove_prefix(std::min(pattern.size() + 1, patterns.size()));
    }
  }
  return "";
}

std::string_view dimacs_dialect(TextInput& input, std::size_t offset) {
  // An edge list's names can start with 'c' for ever; comments do not.
  for (int lines = 0; lines < 100'000; ++lines) {
    auto line = input.look_ahead(offset);
    if (!line) break;
    const std::string_view words[] = {take_word(*line), take_word(*line), take_word(*line),
                                      take_word(*line)};
    if (words[0].empty() || std::string_view("cC#%").find(words[0][0]) != std::string_view::npos)
      continue;
    if (same_word(words[0], "e") && digits_value(words[1]) && digits_value(words[2]))
      return "dimacs";
    if (!same_word(words[0], "p")) break;
    if (is_listed(words[1], "tw td tdp ds cep tww vc ocr")) return "pace";
    const bool has_counts = words[1].size() > 1 && digits_value(words[2]) && digits_value(words[3]);
    return has_counts || is_listed(words[1], "edge edges col sp") ? "dimacs" : "";
  }
  return "";
}

std::string_view graph6_dialect(std::string_view line) {
  std::string_view data = without_graph6_header(line);
  if (data.size() != line.size()) return lower_letter(line[2]) == 's' ? "sparse6" : "graph6";
  const char mark = data.empty() ? ' ' : data[0];
  if (mark == ':' || mark == '&') data.remove_prefix(1);
  const auto n =
      std::ranges::all_of(data, holds_six_bits) ? take_unchecked_size(data) : std::nullopt;
  if (!n || mark == ':') return n ? "sparse6" : "";
  return mark == '&' || (*n <= UINT32_MAX && data.size() == (*n * (*n - 1) / 2 + 5) / 6) ? "graph6"
                                                                                         : "";
}

// Every line has a graph, and beside it a number or a word that is no name like it.
bool is_graph6_with_values(TextInput& input, std::size_t offset) {
  for (int lines = 0; lines < 20; ++lines) {
    const std::string_view line = trimmed(input.look_ahead(offset).value_or(""));
    const std::size_t end = line.find_first_of(" \t,;");
    if (end > line.size()) return lines > 0 && line.empty();
    const std::string_view right = trimmed(line.substr(end + 1));
    if (is_numeric(line.substr(0, end)) && right.size() > 2 && graph6_dialect(right) == "graph6")
      continue;
    if (end < 2 || graph6_dialect(line.substr(0, end)).empty()) return false;
    if (end < 6 && right.find_first_not_of("0123456789+-e.,;[]() \t") < right.size() &&
        !is_listed(right, "true false"))
      return false;
  }
  return true;
}

// `offset` is that of the first line after the comments.
std::string_view format_by_content(TextInput& input, std::size_t offset) {
  std::size_t next = offset;
  const std::string_view line = trimmed(input.look_ahead(next).value_or(""));
  // First, since it needs one line only, and a generator's next may be long in coming.
  if (const auto name = graph6_dialect(line); !name.empty()) return name;
  if (const auto name = dimacs_dialect(input, offset); !name.empty()) return name;
  if (is_graph6_with_values(input, offset))
    return "A list of graph6 with values beside it; cut those off first. If its words are "
           "vertices' names instead, give --format edge-list";
  return format_by_signature(input, offset);
}

}  // namespace

const Format& detect_format(TextInput& input) {
  const ReadSettings& settings = input.settings();
  if (input.is_binary()) return find_format("dimacs-binary");
  if (!settings.format.empty()) return find_format(settings.format);
  const Format* by_name = format_of_path(input.file_name());
  if (by_name != nullptr && by_name->name == "pajek") by_name = nullptr;  // ".net" names lists too

  ListPreamble preamble;
  std::size_t start = 0;
  std::size_t end = 0;
  for (int number = 1;; ++number, start = end) {
    if (const auto head = input.line_start(end, kSignatureBytes); head.size() == kSignatureBytes) {
      const std::string_view name = format_by_signature(input, end);
      if (is_listed(name, "graphml gexf node-link")) return find_format(name);
    }
    const auto line = input.look_ahead(end);
    if (!line) break;
    const std::string_view text = trimmed(*line);
    if (!text.empty() && text[0] != '#' && text[0] != '%' && text != "```") break;
    if (is_matrix_market_banner(text)) return find_format("matrix-market");
    // NetworkX dates its adjacency lists, and not its edge lists.
    if (text == "# adjacency list" || (number == 2 && text.starts_with("# GMT ")))
      return find_format("adjacency-list");
    preamble.read_comment(text);
  }
  if (end == 0 && !(by_name && by_name->holds_many)) input.fail_at(0, "it is empty");
  if (by_name != nullptr && by_name->name == "ncol") return *by_name;

  const std::string_view name = preamble.known ? "" : format_by_content(input, start);
  if (!name.empty() && lower_letter(name[0]) != name[0]) {
    const std::string what =
        name.starts_with("A ")
            ? "a" + std::string(name.substr(1))
            : std::string(name) + ", which is not read; save it as GraphML, GML or an edge list";
    input.fail_at(0, "this looks like " + what);
  }
  // A short title can happen to be a graph in graph6.
  if (!name.empty() && !(name == "graph6" && by_name && by_name->open == open_table))
    return find_format(name);
  if (by_name && (by_name->name != "metis" || !preamble.known)) return *by_name;
  const bool said_to_be_table =
      preamble.known || settings.header || settings.delimiter || !settings.columns.empty();
  const Likeness likeness = said_to_be_table ? Likeness::no : metis_likeness(input, start);
  if (likeness == Likeness::doubtful) {
    input.fail_at(0,
                  "this could be METIS or an edge list; give --format metis or --format edge-list");
  }
  if (likeness == Likeness::yes) input.reading.guessed = "METIS, since its rows bear out the first";
  return find_format(likeness == Likeness::yes ? "metis" : "edge-list");
}

}  // namespace grundy
