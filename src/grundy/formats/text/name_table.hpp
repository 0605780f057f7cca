// Gives vertices to names in order of first appearance. Names that are plain numbers are kept as
// numbers, so memory follows the count of vertices and never the size of an id.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/formats/text/words.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

class NameTable {
 public:
  // Look-ups wait in a queue, so that their cache misses overlap. A name has no zero byte.
  void queue(std::string_view name);
  void queue(std::uint64_t number) {  // below 2^63
    Query& query = queue_.emplace_back();
    query.key = number;
    query.slot = mix(number);
  }
  std::size_t queued() const { return queue_.size(); }

  // The vertices of the queued names, valid until the next call. Empties the queue.
  std::span<const Vertex> resolve();

  Vertex vertex_of(std::string_view name) {
    queue(name);
    return resolve().back();
  }

  std::size_t size() const { return keys_.size(); }

  // For a name of digits without a leading zero.
  std::optional<std::uint64_t> number(Vertex v) const {
    return keys_[v] >= kText ? std::nullopt : std::optional(keys_[v]);
  }

  // Whether some name has a no-break or other Unicode space.
  bool has_wide_space() const { return holds_wide_space({texts_.data(), texts_.size()}); }

  std::string name(Vertex v) const;
  VertexNames names() const;

 private:
  // A key is a number itself. Or it has the top bit set, then bits of a text's hash, then the
  // place of that text.
  static constexpr std::uint64_t kText = std::uint64_t{1} << 63;
  static constexpr std::uint64_t kPlace = (std::uint64_t{1} << 40) - 1;
  static constexpr Vertex kEmpty = ~Vertex{0};

  struct [[gnu::packed]] Slot {
    std::uint64_t key = 0;
    Vertex vertex = kEmpty;
  };

  struct Query {
    std::uint64_t key;  // a text's place is in `queued_texts_`
    std::size_t slot;   // at first the hash, then as far as the search has come
  };

  void probe(Query& query) const;
  Vertex find_or_add(Query query);
  void grow(std::size_t names);

  std::vector<Slot> slots_;  // open addressing, at most two thirds full
  std::vector<std::uint64_t> keys_;
  std::vector<char> texts_;  // each ends in a zero
  std::vector<Query> queue_;
  std::string queued_texts_;
  std::vector<Vertex> resolved_;
};

}  // namespace grundy
