// TSPLIB's graphs, as in its Hamiltonian cycle problems: "KEYWORD : value" lines, then an
// EDGE_DATA_SECTION. That holds pairs, or lists of neighbours that end in -1, and a closing -1.
#include <algorithm>
#include <optional>
#include <string_view>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"

namespace grundy {
namespace {

void read_edge_data(TextInput& input, Vertex n, bool has_lists, EdgeCollector& edges) {
  Vertex from = 0;
  bool has_from = false;
  while (auto line = input.next_line()) {
    for (auto word = take_word(*line); !word.empty(); word = take_word(*line)) {
      if (!has_from) {
        if (is_any_of(word, {"-1", "eof"})) return;
        from = take_vertex(input, word, n);
        has_from = true;
      } else if (has_lists && word == "-1") {
        has_from = false;
      } else {
        edges.add(from, take_vertex(input, word, n));
        has_from = has_lists;
      }
    }
  }
  input.fail("the edges have no closing -1; is the file cut short?");
}

}  // namespace

Graph read_tsplib(TextInput& input) {
  EdgeCollector edges(input);
  std::optional<Vertex> n;
  bool has_lists = false;
  bool has_edges = false;
  bool after_edges = false;
  while (const auto line = input.next_line()) {
    if (trimmed(*line).empty()) continue;
    const std::size_t colon = std::min(line->find(':'), line->size());
    const std::string_view keyword = trimmed(line->substr(0, colon));
    std::string_view value = trimmed(line->substr(std::min(colon + 1, line->size())));
    if (same_word(keyword, "DIMENSION")) {
      if (n) input.fail("a second DIMENSION; a TSPLIB file holds one graph");
      n = checked_vertex_count(input, input.take_number(value, "the number of vertices"));
    } else if (same_word(keyword, "EDGE_DATA_FORMAT")) {
      if (!is_any_of(value, {"EDGE_LIST", "ADJ_LIST"}))
        input.fail(fmt::format("expected EDGE_LIST or ADJ_LIST, found {}", excerpt(value)));
      has_lists = same_word(value, "ADJ_LIST");
    } else if (same_word(keyword, "EDGE_DATA_SECTION")) {
      if (!n) input.fail("the edges come before DIMENSION");
      read_edge_data(input, *n, has_lists, edges);
      has_edges = true;
    } else if (after_edges && is_digit(trimmed(*line)[0])) {
      input.fail(fmt::format("expected a keyword after the closing -1, found {}", excerpt(*line)));
    }
    after_edges = same_word(keyword, "EDGE_DATA_SECTION");
  }
  if (!n || !has_edges)
    input.fail_at(0,
                  "it has no EDGE_DATA_SECTION; TSPLIB's coordinates and distances are not read");
  edges.dropped.both_ends = has_lists;
  return edges.finish(*n, VertexNames(1));
}

}  // namespace grundy
