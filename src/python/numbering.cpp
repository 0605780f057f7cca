#include "python/numbering.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>

#include "grundy/graph/large_array.hpp"

namespace grundy::python {
namespace {

using Ids = std::vector<std::int64_t>;

// std::popcount is a call into libgcc unless the processor is named.
Vertex ones_in(std::uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
}

std::uint64_t offset_from(std::int64_t least, std::int64_t id) {
  return static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(least);
}

// An id's place is its rank in a bit set, which stays in the caches where a table would not.
Ids number_close_ids(std::span<const std::int64_t> given, std::int64_t least, std::size_t words,
                     std::span<Vertex> places) {
  std::vector<std::uint64_t> used(words);
  for (const std::int64_t id : given) {
    used[offset_from(least, id) / 64] |= std::uint64_t{1} << offset_from(least, id) % 64;
  }
  std::vector<Vertex> before(words + 1);
  for (std::size_t word = 0; word < words; ++word)
    before[word + 1] = before[word] + ones_in(used[word]);
  Ids ids;
  reserve_large(ids, before[words]);
  for (std::size_t word = 0; word < words; ++word) {
    for (std::uint64_t bits = used[word]; bits != 0; bits &= bits - 1) {
      ids.push_back(least + static_cast<std::int64_t>(64 * word) + std::countr_zero(bits));
    }
  }
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::uint64_t offset = offset_from(least, given[i]);
    const std::uint64_t lower = used[offset / 64] & ((std::uint64_t{1} << offset % 64) - 1);
    places[i] = before[offset / 64] + ones_in(lower);
  }
  return ids;
}

// A hash table numbers the ids as they appear, so that only the distinct ones are sorted.
Ids number_scattered_ids(std::span<const std::int64_t> given, std::span<Vertex> places) {
  std::vector<std::pair<std::int64_t, Vertex>> seen;
  std::vector<Vertex> slots;  // 0, or one more than a place in `seen`
  resize_large(slots, std::bit_ceil(given.size() + given.size() / 2));
  const int shift = 64 - std::countr_zero(slots.size());
  const auto first_slot = [&](std::int64_t id) {
    const auto bits = static_cast<std::uint64_t>(id);
    return (bits ^ bits >> 32) * 0x9E3779B97F4A7C15 >> shift;
  };
  constexpr std::size_t kAhead = 16;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (i + kAhead < given.size()) __builtin_prefetch(&slots[first_slot(given[i + kAhead])]);
    std::size_t slot = first_slot(given[i]);
    while (slots[slot] != 0 && seen[slots[slot] - 1].first != given[i]) {
      slot = (slot + 1) & (slots.size() - 1);
    }
    if (slots[slot] == 0) {
      seen.emplace_back(given[i], static_cast<Vertex>(seen.size()));
      slots[slot] = static_cast<Vertex>(seen.size());
    }
    places[i] = slots[slot] - 1;
  }
  std::ranges::sort(seen);
  std::vector<Vertex> rank(seen.size());
  Ids ids;
  for (const auto& [id, appearance] : seen) {
    rank[appearance] = static_cast<Vertex>(ids.size());
    ids.push_back(id);
  }
  for (Vertex& place : places) place = rank[place];
  return ids;
}

}  // namespace

Ids number_ids(std::span<const std::int64_t> given, std::span<Vertex> places) {
  if (given.empty()) return {};
  const auto [least, most] = std::ranges::minmax(given);
  const std::uint64_t words = offset_from(least, most) / 64 + 1;
  return words <= given.size() ? number_close_ids(given, least, words, places)
                               : number_scattered_ids(given, places);
}

}  // namespace grundy::python
