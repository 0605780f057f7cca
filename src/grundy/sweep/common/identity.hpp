// The hashes behind a record's `id` and `graph_hash`. They are stored, so they must never change.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/graph/instance.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

// XXH3 over a sequence of numbers and texts.
class Hasher {
 public:
  Hasher& add(std::string_view text);
  Hasher& add(std::uint64_t number);

  // The members of an object, in whatever order they were written.
  Hasher& add_members(const Json& object);

  std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 0;
};

// The vertices' names, in their order, and the edges. Names count, since a stored order uses them.
std::uint64_t graph_identity(const Graph& graph);

// 0 for an instance without bicliques.
std::uint64_t bicliques_identity(const Instance& instance);

// The hash of what a record is called, from the hashes of its `graph` and `label` as JSON. These
// can change while its id stays.
std::uint64_t naming_of(std::uint64_t graph_name, std::uint64_t label);

// A seed of 48 bits, which JSON readers and spreadsheets keep exactly.
std::uint64_t derived_seed(std::uint64_t seed, std::uint64_t index);

// A letter and 16 hex digits. The letter keeps spreadsheets from reading them as a number.
inline constexpr char kRunLetter = 'r';
inline constexpr char kGraphLetter = 'g';
inline constexpr char kSolverLetter = 's';
std::string identity_text(char letter, std::uint64_t identity);
std::optional<std::uint64_t> parse_identity(std::string_view text);

// A value for each identity, in the order in which they come. One flat table: over a million
// records the nodes of std::unordered_map cost more than reading the records does.
template <class Value>
class IdMap {
 public:
  const std::deque<Value>& values() const { return values_; }

  std::optional<std::size_t> position_of(std::uint64_t id) const {
    const std::size_t position = slots_[place_of(id)].position;
    return position == kFree ? std::nullopt : std::optional(position);
  }

  Value& operator[](std::uint64_t id) {
    if (2 * values_.size() >= slots_.size()) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.position != kFree) slots_[place_of(slot.id)] = slot;
      }
    }
    Slot& slot = slots_[place_of(id)];
    if (slot.position != kFree) return values_[slot.position];
    slot = {id, values_.size()};
    return values_.emplace_back();
  }

 private:
  static constexpr std::size_t kFree = SIZE_MAX;

  struct Slot {
    std::uint64_t id = 0;
    std::size_t position = kFree;
  };

  std::size_t place_of(std::uint64_t id) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = mix(id) & mask;
    while (slots_[place].position != kFree && slots_[place].id != id) place = (place + 1) & mask;
    return place;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::deque<Value> values_;
};

}  // namespace grundy
