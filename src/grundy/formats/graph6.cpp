// McKay's graph6: a graph a line, as the bits of its adjacency matrix. As in nauty, one stream may
// mix it with sparse6 and digraph6.
#include <algorithm>
#include <bit>
#include <ostream>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/graph6_lines.hpp"
#include "grundy/formats/syntax/six_bits.hpp"

namespace grundy {
namespace {

// Calls `visit` with the position of each 1 among the first `bits` bits.
template <class Visit>
void for_each_set_bit(const TextInput& input, std::string_view data, Vertex n, std::uint64_t bits,
                      Visit visit) {
  if (const std::uint64_t needed = bits / 6 + (bits % 6 != 0); data.size() != needed) {
    input.fail(fmt::format("a graph of {} vertices takes {} after its size, but the line has {}", n,
                           counted(needed, "character"), data.size()));
  }
  for (std::size_t i = 0; i < data.size(); ++i) {
    for (unsigned value = six_bits_of(data[i]); value != 0;) {
      const int high = std::bit_width(value) - 1;
      value ^= 1U << high;
      const std::uint64_t position = 6 * i + 5 - high;
      if (position >= bits) input.fail("the padding bits at the line's end are not zero");
      visit(position);
    }
  }
}

Graph decode_graph6(const TextInput& input, std::string_view data) {
  const Vertex n = take_six_bit_size(input, data);
  std::uint64_t m = 0;
  for (const char c : data) m += kOnesInSixBits[six_bits_of(c)];
  std::vector<Edge> edges;
  reserve_large(edges, checked_edge_count(input, m));
  // The upper triangle, column by column.
  Vertex column = 1;
  std::uint64_t column_start = 0;
  for_each_set_bit(input, data, n, std::uint64_t{n} * (n - 1) / 2, [&](std::uint64_t position) {
    while (position >= column_start + column) column_start += column++;
    edges.emplace_back(static_cast<Vertex>(position - column_start), column);
  });
  return {n, std::move(edges)};
}

void decode_digraph6(const TextInput& input, std::string_view data, Vertex n,
                     std::vector<Edge>& edges) {
  for_each_set_bit(input, data, n, std::uint64_t{n} * n, [&](std::uint64_t position) {
    edges.emplace_back(static_cast<Vertex>(position / n), static_cast<Vertex>(position % n));
    checked_edge_count(input, edges.size());
  });
}

class Graph6Stream {
 public:
  explicit Graph6Stream(TextInput& input) : input_(input) {}

  std::optional<Graph> operator()() {
    while (const auto line = input_.next_data_line("#%")) {
      const std::string_view data = without_graph6_header(trimmed(*line));
      if (data.empty()) continue;
      ++graphs_;
      return decode(data);
    }
    if (graphs_ == 0) input_.warn("it holds no graph");
    // Once for the whole stream.
    std::exchange(dropped_, {}).report(input_);
    return std::nullopt;
  }

  Graph only_line(std::string_view line) {
    const std::string_view data = without_graph6_header(trimmed(line));
    if (data.empty()) input_.fail("it holds no graph");
    Graph graph = decode(data);
    dropped_.report(input_);
    return graph;
  }

 private:
  Graph decode(std::string_view data) {
    const char mark = data[0];
    if (mark == ';') input_.fail("incremental sparse6 is not read; expand it with 'copyg -s'");
    if (mark != ':' && mark != '&') return decode_graph6(input_, data);
    data.remove_prefix(1);
    const Vertex n = take_six_bit_size(input_, data);
    std::vector<Edge> edges;
    (mark == ':' ? decode_sparse6 : decode_digraph6)(input_, data, n, edges);
    const auto loops = std::erase_if(edges, [](Edge edge) { return edge.first == edge.second; });
    const std::size_t listed = edges.size();
    Graph graph(n, std::move(edges));
    dropped_.loops += loops;
    dropped_.repeats += listed - graph.m();
    dropped_.directions |= mark == '&';
    return graph;
  }

  TextInput& input_;
  std::uint64_t graphs_ = 0;
  Dropped dropped_;
};

}  // namespace

std::string_view without_graph6_header(std::string_view line) {
  if (!line.starts_with(">>")) return line;
  const std::size_t end = std::min(line.find("<<"), line.size() - 2) + 2;
  const bool known = is_any_of(line.substr(0, end), {">>graph6<<", ">>sparse6<<", ">>digraph6<<"});
  return known ? line.substr(end) : line;
}

GraphSource open_graph6(TextInput& input) { return Graph6Stream(input); }

Graph graph_of_line(std::string_view line, const std::string& name, const ReadOptions& options) {
  TextInput input(options, name);
  return Graph6Stream(input).only_line(line);
}

void write_graph6(std::ostream& out, const Graph& graph) {
  SixBitWriter bits(out);
  bits.put_size(graph.n());
  for (Vertex v = 1; v < graph.n(); ++v) {
    Vertex next = 0;
    for (const Vertex u : graph.neighbors(v)) {
      if (u > v) break;
      bits.put_zeros(u - next);
      bits.put(1, 1);
      next = u + 1;
    }
    bits.put_zeros(v - next);
  }
  bits.put_zeros(bits.padding());
  out << '\n';
}

}  // namespace grundy
