#include "grundy/families/set_family.hpp"

#include <bit>

namespace grundy {

void drop_repeats(SetFamily& family, std::pmr::vector<std::uint32_t>& table) {
  // Open addressing; a slot has one more than the place of a kept set.
  table.assign(std::bit_ceil(2 * family.size() + 1), 0);
  const std::size_t mask = table.size() - 1;
  std::uint32_t kept = 0;
  for (const LabelledSet& set : family) {
    std::uint64_t hash = 0;
    for (const Labelled x : set.members) hash = (hash + x.code()) * 0x9e3779b97f4a7c15;
    std::size_t slot = hash >> 32 & mask;
    while (table[slot] != 0 && !std::ranges::equal(family[table[slot] - 1].members, set.members))
      slot = (slot + 1) & mask;
    if (table[slot] != 0) continue;
    family[kept] = set;
    table[slot] = ++kept;
  }
  family.resize(kept);
}

}  // namespace grundy
