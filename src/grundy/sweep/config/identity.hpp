// The hashes behind a record's `id` and `graph_hash`. They are stored, so they must never change.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "grundy/catalog/json.hpp"
#include "grundy/graph/instance.hpp"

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

}  // namespace grundy
