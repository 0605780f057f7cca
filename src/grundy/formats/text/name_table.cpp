#include "grundy/formats/text/name_table.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>

#include "grundy/formats/text/words.hpp"
#include "grundy/graph/large_array.hpp"

namespace grundy {
namespace {

std::uint64_t hash_of_text(std::string_view text) { return std::hash<std::string_view>()(text); }

}  // namespace

void NameTable::queue(std::string_view name) {
  const std::uint64_t number = digits_value(name).value_or(kText);
  if (number < kText && (name[0] != '0' || name.size() == 1)) return queue(number);
  Query& query = queue_.emplace_back();
  query.slot = hash_of_text(name);
  query.key = kText | (query.slot & ~kPlace) | queued_texts_.size();
  queued_texts_.append(name).push_back('\0');
}

std::span<const Vertex> NameTable::resolve() {
  if (3 * (size() + queued()) > 2 * slots_.size()) grow(size() + queued());
  const std::size_t mask = slots_.size() - 1;
  for (const Query& query : queue_) {
    // A search often runs on into the next cache line.
    __builtin_prefetch(&slots_[query.slot & mask]);
    __builtin_prefetch(&slots_[(query.slot + 3) & mask]);
  }
  if (!queued_texts_.empty()) {
    for (Query& query : queue_) {
      probe(query);
      const std::uint64_t key = slots_[query.slot].key;
      if (key < kText) continue;
      __builtin_prefetch(&texts_[key & kPlace]);
      __builtin_prefetch(&texts_[std::min<std::size_t>((key & kPlace) + 32, texts_.size() - 1)]);
    }
  }
  resolved_.resize(queued());
  for (std::size_t i = 0; i < resolved_.size(); ++i) resolved_[i] = find_or_add(queue_[i]);
  queue_.clear();
  queued_texts_.clear();
  return resolved_;
}

std::string NameTable::name(Vertex v) const {
  return keys_[v] >= kText ? &texts_[keys_[v] & kPlace] : std::to_string(keys_[v]);
}

VertexNames NameTable::names() const {
  VertexNames all;
  for (Vertex v = 0; v < size(); ++v) all.add(name(v));
  return all;
}

// Moves on to the first slot that is empty, or whose key could be the query's.
inline void NameTable::probe(Query& query) const {
  const std::size_t mask = slots_.size() - 1;
  const std::uint64_t compared = query.key >= kText ? ~kPlace : ~std::uint64_t{0};
  std::size_t slot = query.slot & mask;
  while (((slots_[slot].key ^ query.key) & compared) != 0 && slots_[slot].vertex != kEmpty) {
    slot = (slot + 1) & mask;
  }
  query.slot = slot;
}

// GCC would make this a call for each end of each edge.
[[gnu::always_inline]] inline Vertex NameTable::find_or_add(Query query) {
  const char* const text = query.key >= kText ? &queued_texts_[query.key & kPlace] : nullptr;
  for (probe(query); slots_[query.slot].vertex != kEmpty; ++query.slot, probe(query)) {
    const Slot& slot = slots_[query.slot];
    if (text == nullptr || std::strcmp(text, &texts_[slot.key & kPlace]) == 0) return slot.vertex;
  }
  if (text != nullptr) {
    const std::size_t length = std::strlen(text) + 1;
    query.key = (query.key & ~kPlace) | texts_.size();
    make_room_for(texts_, length);
    texts_.insert(texts_.end(), text, text + length);
  }
  slots_[query.slot] = {query.key, static_cast<Vertex>(size())};
  make_room_for(keys_, 1);
  keys_.push_back(query.key);
  return slots_[query.slot].vertex;
}

void NameTable::grow(std::size_t names) {
  slots_ = std::vector<Slot>();
  resize_large(slots_, std::bit_ceil(names + names / 2 + 1));
  const std::size_t mask = slots_.size() - 1;
  for (Vertex v = 0; v < size(); ++v) {
    const std::uint64_t key = keys_[v];
    std::size_t slot = (key >= kText ? hash_of_text(&texts_[key & kPlace]) : mix(key)) & mask;
    while (slots_[slot].vertex != kEmpty) slot = (slot + 1) & mask;
    slots_[slot] = {key, v};
  }
}

}  // namespace grundy
