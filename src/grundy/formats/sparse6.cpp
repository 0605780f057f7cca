// McKay's sparse6: a graph a line, as a list of edges. graph6.cpp reads the stream.
#include <bit>
#include <ostream>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/syntax/six_bits.hpp"

namespace grundy {
namespace {

int sparse6_vertex_width(Vertex n) { return n == 0 ? 0 : static_cast<int>(std::bit_width(n - 1)); }

}  // namespace

// The data are pairs of a bit and a vertex. The bit moves the current vertex on by one. A vertex
// above the current one becomes the current one; any other is joined to it.
void decode_sparse6(const TextInput& input, std::string_view data, Vertex n,
                    std::vector<Edge>& edges) {
  const int width = sparse6_vertex_width(n);
  std::uint64_t current = 0;
  std::uint64_t bits = 0;
  int held = 0;
  for (const char c : data) {
    bits = bits << 6 | six_bits_of(c);
    for (held += 6; held > width; held -= width + 1) {
      const std::uint64_t pair = bits >> (held - width - 1);
      const std::uint64_t other = pair & ((std::uint64_t{1} << width) - 1);
      current += pair >> width & 1;
      if (other > current) {
        current = other;
      } else if (current < n) {
        make_room_for(edges, 1);
        edges.emplace_back(static_cast<Vertex>(other), static_cast<Vertex>(current));
        checked_edge_count(input, edges.size());
      }
    }
  }
}

void write_sparse6(std::ostream& out, const Graph& graph) {
  const Vertex n = graph.n();
  const int width = sparse6_vertex_width(n);
  out << ':';
  SixBitWriter bits(out);
  bits.put_size(n);
  Vertex current = 0;
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex u : graph.neighbors(v)) {
      if (u > v) break;
      bits.put(v != current, 1);
      if (v > current + 1) {
        bits.put(v, width);
        bits.put(0, 1);
      }
      bits.put(u, width);
      current = v;
    }
  }
  // Padding of ones alone would here read as a loop at the last vertex.
  if (std::has_single_bit(n) && current + 2 == n && bits.padding() > width) bits.put(0, 1);
  bits.put(~std::uint64_t{0}, bits.padding());
  out << '\n';
}

}  // namespace grundy
