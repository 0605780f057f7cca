// Some graphs of a stream. Small ones stay lines of graph6, so that the threads decode them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/formats/graph_reader.hpp"
#include "grundy/graph/instance.hpp"

namespace grundy::census {

class Batch {
 public:
  void add(Graph graph);

  // Adds the line if it is plain graph6 of a small graph, and says whether it is.
  bool add_if_small(std::string_view line);

  // Adds the reader's next graph, or several. False at the end.
  bool read_from(GraphReader& reader);

  // Keeps the memory: the threads wait while a batch is read, and fresh pages would double that.
  void clear();

  std::size_t size() const { return items_.size(); }

  // Long enough to keep the threads busy, in a few megabytes.
  bool full() const { return bytes_ >= std::size_t{1} << 21; }

  // Null for a graph that is a line.
  const Instance* instance(std::size_t index) const {
    return items_[index].length == 0 ? &instances_[items_[index].start] : nullptr;
  }
  std::string_view line(std::size_t index) const {
    return {lines_.data() + items_[index].start, items_[index].length};
  }

  // Any graph as graph6. Beyond 4,096 vertices, where that takes megabytes, it is sparse6.
  std::string text(std::size_t index) const;

 private:
  struct Item {
    std::uint32_t start;   // in lines_, or in instances_
    std::uint32_t length;  // 0 for an instance
  };

  std::vector<Item> items_;
  std::string lines_;
  std::vector<Instance> instances_;
  std::size_t bytes_ = 0;
};

}  // namespace grundy::census
