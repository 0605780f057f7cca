// Reads the graphs. What is not understood is an error: a lost edge may give a smaller number.
#pragma once

#include <algorithm>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "checker/tokens.hpp"

namespace grundy_check {

struct Graph {
  std::uint32_t n = 0;
  std::vector<Edge> edges;                // without loops and repeats
  std::int64_t promised = -1, lines = 0;  // of DIMACS: the header's M, and the count of `e` lines
  bool fits() const {
    return promised < 0 || lines == promised || lines == 2 * promised ||
           std::ssize(edges) == promised;
  }
};

// Nothing unless the whole text is a graph in graph6, of under 258,048 vertices.
inline std::optional<Graph> from_graph6(std::string_view text) {
  if (text.starts_with(">>graph6<<")) text.remove_prefix(10);
  const std::size_t head = text.starts_with('~') ? 4 : 1;
  const auto outside = [](char byte) { return byte < '?' || byte > '~'; };
  if (text.size() < head || text.starts_with("~~") || std::ranges::any_of(text, outside)) return {};
  Graph graph;
  for (std::size_t i = head / 4; i < head; ++i) graph.n = 64 * graph.n + (text[i] - '?');
  const std::uint64_t n = graph.n;
  if (text.size() - head != (n * (n - 1) / 2 + 5) / 6) return {};
  std::uint64_t pair = 0;
  for (std::uint32_t v = 0; v < n; ++v) {
    for (std::uint32_t u = 0; u < v; ++u, ++pair) {
      if ((text[head + pair / 6] - '?') >> (5 - pair % 6) & 1) graph.edges.emplace_back(u, v);
    }
  }
  return graph;
}

// Reads one graph in DIMACS, unless all lines are graph6: those go to `graph6`. Throws a Result
// with the reason.
inline Graph read_graphs(std::istream& file, std::vector<std::string>& graph6) {
  Tokens in(file);
  Graph graph;
  bool is_dimacs = false;
  bool is_graph6 = false;  // a line of 36 vertices starts with c, and may still be a comment
  for (const int byte : {0xEF, 0xBB, 0xBF}) in.accept(byte);  // a byte-order mark
  for (; in.next_line(); in.end_line()) {
    const Column at = in.here();
    const std::string kind = in.word(Tokens::is_visible, is_dimacs ? 64 : SIZE_MAX);
    const bool alone = in.byte() == '\n' || in.byte() == '\r' || in.byte() == Tokens::eof;
    if (!is_dimacs && alone && from_graph6(kind)) {
      is_graph6 |= !kind.starts_with('c');
      graph6.push_back(kind);
      continue;
    }
    in.require(!is_graph6, at, "expected graph6, like the lines before");
    is_dimacs = true;
    graph6.clear();
    if (kind == "p" && graph.promised < 0) {
      in.word();
      graph.n = in.number("the count of vertices", 0, most_vertices);
      graph.promised = in.number("the count of edges");
    } else if (kind == "e" && graph.promised >= 0) {
      const auto u = in.number("a vertex", 1, graph.n) - 1,
                 v = in.number("a vertex", 1, graph.n) - 1;
      if (u != v) graph.edges.emplace_back(std::min(u, v), std::max(u, v));
      ++graph.lines;
      const bool weight = Tokens::is_blank(in.byte()) && !Tokens::is_letter(in.peek());
      if (weight) in.word();
    } else {
      const bool skipped =
          kind.starts_with('c') || kind == "n" || kind == "d" || kind == "v" || kind == "x";
      in.require(skipped, at,
                 "expected graph6, or DIMACS: one line 'p edge N M', then lines 'e U V'");
      // To other readers a carriage return alone ends a line, so edges may follow it.
      in.skip_line('\r');
      const Column end = in.here();
      in.require(in.byte() == '\n' || in.byte() == Tokens::eof, end,
                 "text follows a carriage return, but lines must end with a line feed");
    }
  }
  in.require(graph.promised >= 0 || !graph6.empty(), in.here(), "there is no line 'p edge N M'");
  // Memory grows with the vertices, and a header alone must not be able to exhaust it.
  in.require(graph.n <= 2 * graph.lines + 5'000'000, in.here(),
             "over 5,000,000 vertices have no edge");
  std::sort(graph.edges.begin(), graph.edges.end());
  graph.edges.erase(std::unique(graph.edges.begin(), graph.edges.end()), graph.edges.end());
  return graph;
}

}  // namespace grundy_check
