#include "grundy/census/batch.hpp"

#include <sstream>
#include <utility>

#include "grundy/formats/graph6_lines.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/small/small_graph.hpp"

namespace grundy::census {

void Batch::add(Graph graph) {
  bytes_ += sizeof(Instance) + 8 * (graph.n() + graph.m());
  items_.push_back({static_cast<std::uint32_t>(instances_.size()), 0});
  instances_.push_back({std::move(graph)});
}

bool Batch::add_if_small(std::string_view line) {
  if (line.empty() || plain_graph6_length(line, small::kMostVertices) != line.size()) return false;
  items_.push_back(
      {static_cast<std::uint32_t>(lines_.size()), static_cast<std::uint32_t>(line.size())});
  lines_ += line;
  bytes_ += sizeof(Item) + line.size();
  return true;
}

bool Batch::read_from(GraphReader& reader) {
  const std::string_view lines = reader.next_plain_lines(small::kMostVertices);
  if (lines.empty()) {
    auto graph = reader.next();
    if (graph) add(std::move(*graph));
    return graph.has_value();
  }
  auto start = static_cast<std::uint32_t>(lines_.size());
  lines_ += lines;
  while (start < lines_.size()) {
    const std::uint32_t length = graph6_length(lines_[start] - '?');
    items_.push_back({start, length});
    bytes_ += sizeof(Item) + length;
    start += length + 1;
  }
  return true;
}

void Batch::clear() {
  items_.clear();
  lines_.clear();
  instances_.clear();
  bytes_ = 0;
}

std::string Batch::text(std::size_t index) const {
  const Instance* own = instance(index);
  if (own == nullptr) return std::string(line(index));
  std::ostringstream out;
  write_graph(out, own->graph, own->graph.n() <= 4096 ? "graph6" : "sparse6");
  std::string written = std::move(out).str();
  written.pop_back();
  return written;
}

}  // namespace grundy::census
