// Reads the graph. What is not understood is an error: a lost edge may give a smaller number.
#pragma once

#include <algorithm>
#include <cstdint>
#include <istream>
#include <string>
#include <vector>

#include "checker/tokens.hpp"

namespace grundy_check {

struct Dimacs {
  std::uint32_t n = 0;
  std::vector<Edge> edges;                // without loops and repeats
  std::int64_t promised = -1, lines = 0;  // the header's M, and the count of `e` lines
  bool fits() const {
    return lines == promised || lines == 2 * promised || std::ssize(edges) == promised;
  }
};

// Throws a Result with the reason.
inline Dimacs read_dimacs(std::istream& file) {
  Tokens in(file);
  Dimacs graph;
  for (const int byte : {0xEF, 0xBB, 0xBF}) in.accept(byte);  // a byte-order mark
  for (; in.next_line(); in.end_line()) {
    const Column at = in.here();
    const std::string kind = in.word();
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
      in.require(skipped, at, "expected DIMACS: one line 'p edge N M', then lines 'e U V'");
      // To other readers a carriage return alone ends a line, so edges may follow it.
      in.skip_line('\r');
      const Column end = in.here();
      in.require(in.byte() == '\n' || in.byte() == Tokens::eof, end,
                 "text follows a carriage return, but lines must end with a line feed");
    }
  }
  in.require(graph.promised >= 0, in.here(), "there is no line 'p edge N M'");
  // Memory grows with the vertices, and a header alone must not be able to exhaust it.
  in.require(graph.n <= 2 * graph.lines + 5'000'000, in.here(),
             "over 5,000,000 vertices have no edge");
  std::sort(graph.edges.begin(), graph.edges.end());
  graph.edges.erase(std::unique(graph.edges.begin(), graph.edges.end()), graph.edges.end());
  return graph;
}

}  // namespace grundy_check
