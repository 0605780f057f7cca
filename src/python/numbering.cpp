#include "python/numbering.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>

#include "grundy/graph/large_array.hpp"

namespace grundy::python {
namespace {

std::uint64_t offset_from(std::int64_t least, std::int64_t id) {
  return static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(least);
}

// An id's place is its rank in a bit set, which stays in the caches where a table would not.
void number_close_ids(std::span<const std::int64_t> given, std::int64_t least, std::size_t words,
                      Numbering& found) {
  std::vector<std::uint64_t> used(words);
  for (const std::int64_t id : given) {
    used[offset_from(least, id) / 64] |= std::uint64_t{1} << offset_from(least, id) % 64;
  }
  std::vector<Vertex> before(words);
  for (std::size_t word = 0; word < words; ++word) {
    before[word] = static_cast<Vertex>(found.ids.size());
    for (std::uint64_t bits = used[word]; bits != 0; bits &= bits - 1) {
      found.ids.push_back(least + static_cast<std::int64_t>(64 * word) + std::countr_zero(bits));
    }
  }
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::uint64_t offset = offset_from(least, given[i]);
    const std::uint64_t lower = used[offset / 64] & ((std::uint64_t{1} << offset % 64) - 1);
    found.places[i] = before[offset / 64] + std::popcount(lower);
  }
}

// A hash table numbers the ids as they appear, so that only the distinct ones are sorted.
void number_scattered_ids(std::span<const std::int64_t> given, Numbering& found) {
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
    found.places[i] = slots[slot] - 1;
  }
  std::ranges::sort(seen);
  std::vector<Vertex> rank(seen.size());
  for (const auto& [id, appearance] : seen) {
    rank[appearance] = static_cast<Vertex>(found.ids.size());
    found.ids.push_back(id);
  }
  for (Vertex& place : found.places) place = rank[place];
}

}  // namespace

Numbering number_ids(std::span<const std::int64_t> given) {
  Numbering found;
  if (given.empty()) return found;
  resize_large(found.places, given.size());
  const auto [least, most] = std::ranges::minmax(given);
  const std::uint64_t words = offset_from(least, most) / 64 + 1;
  if (words <= given.size()) {
    number_close_ids(given, least, words, found);
  } else {
    number_scattered_ids(given, found);
  }
  return found;
}

}  // namespace grundy::python
