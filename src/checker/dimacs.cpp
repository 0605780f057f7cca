// Whatever is not understood is an error: a graph with an edge missing may have a smaller number.
#include "checker/dimacs.hpp"

#include <algorithm>
#include <cstdint>
#include <istream>
#include <string>

#include "checker/pulse.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {
namespace {

// Memory grows with the vertices, and a header alone must not be able to exhaust it.
constexpr std::int64_t most_vertices_beyond_ends = 5'000'000;

void read_lines(Tokens& in, Dimacs& graph) {
  const auto in_word = [](int byte) { return byte > ' '; };
  const auto in_weight = [](int byte) {
    return Tokens::is_digit(byte) || byte == '.' || byte == '-' || byte == '+' || byte == 'e' ||
           byte == 'E';
  };
  int n = 0;
  std::int64_t promised = -1, lines = 0;
  std::string header;  // its place
  if (in.accept(0xEF) && !(in.accept(0xBB) && in.accept(0xBF))) in.refuse(1, "this is not DIMACS");
  while (in.next_line('c')) {
    const auto at = in.here();
    const std::string kind = in.word(in_word);
    if (kind == "p") {
      if (promised >= 0) in.refuse(at, "there is a second 'p' line");
      header = in.locate(at, "");
      in.word(in_word);
      n = in.number_in(0, most_vertices, "a count of vertices");
      promised = in.number("a count of edges");
      in.end_line();
    } else if (kind == "e") {
      if (promised < 0) in.refuse(at, "an edge comes before the line 'p edge N M'");
      const std::uint32_t u = in.number_in(1, n, "a vertex") - 1;
      const std::uint32_t v = in.number_in(1, n, "a vertex") - 1;
      if (Tokens::is_blank(in.byte()) && in.peek() != 'e') in.word(in_weight);
      in.end_line();
      ++lines;
      if (u != v) graph.edges.emplace_back(std::min(u, v), std::max(u, v));
    } else if (kind == "n" || kind == "d" || kind == "v" || kind == "x") {
      in.skip_line();
    } else {
      in.refuse(at, "this is not DIMACS: expected a line that starts with 'c', 'p' or 'e'");
    }
  }
  if (promised < 0) in.refuse(in.here(), "there is no line 'p edge N M'");
  if (n > 2 * lines + most_vertices_beyond_ends) {
    throw Failure{Result::Status::unreadable, header + "over 5,000,000 vertices are in no edge"};
  }
  graph.n = n;
  std::sort(graph.edges.begin(), graph.edges.end());
  graph.edges.erase(std::unique(graph.edges.begin(), graph.edges.end()), graph.edges.end());
  if (lines != promised && lines != 2 * promised && std::ssize(graph.edges) != promised) {
    graph.warning = "the header counts " + std::to_string(promised) + " edges, but the file has " +
                    std::to_string(lines) + " 'e' lines";
  }
}

}  // namespace

Dimacs read_dimacs(std::istream& file) {
  Pulse pulse;
  Tokens in(file, pulse);
  Dimacs graph;
  try {
    read_lines(in, graph);
  } catch (const Failure& failure) {
    return {.error = failure.reason};
  }
  return graph;
}

}  // namespace grundy_check
