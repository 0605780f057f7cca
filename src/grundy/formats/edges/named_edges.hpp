// A graph whose vertices are whatever names its rows mention.
#pragma once

#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/text/name_table.hpp"

namespace grundy {

class NamedEdges {
 public:
  explicit NamedEdges(const TextInput& input) : input_(input), edges_(input) {}

  // By text, or by plain numbers below 2^63.
  template <class Name>
  void add_edge(const Name& from, const Name& to) {
    table_.queue(from);
    table_.queue(to);
    if (table_.queued() >= kBatch) flush();
  }

  void add_vertex(std::string_view name);

  // So many vertices, named by the prefix and the numbers from `lowest` on.
  void add_numbered_vertices(std::string_view prefix, std::uint64_t lowest, std::uint64_t count);

  // 0 or 1, if all names so far are among the n numbers from there on.
  std::optional<std::uint64_t> lowest_number_within(std::uint64_t n);

  Dropped& dropped() { return edges_.dropped; }

  // The names and the edges so far.
  const NameTable& table();
  const EdgeCollector& edges();

  // Where all names are whole numbers, vertices come in increasing order, and "7.0" is vertex 7.
  // Otherwise they come in order of appearance, and names that differ only in the kind of their
  // spaces are one vertex.
  Graph finish(std::optional<std::uint64_t> declared_edges = std::nullopt);

 private:
  static constexpr std::size_t kBatch = 128;

  void flush();
  Graph finish_numbered(std::vector<std::pair<std::uint64_t, Vertex>> numbered,
                        std::optional<std::uint64_t> declared_edges);
  void join_names_by_spacing();
  void warn_of_odd_names() const;

  const TextInput& input_;
  NameTable table_;
  EdgeCollector edges_;
};

}  // namespace grundy
