// The one list of the invariants that `count` and `pick` know.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/instance.hpp"
#include "grundy/small/searches.hpp"
#include "grundy/support/bounds.hpp"

namespace grundy::census {

// What is asked about an invariant of a graph of any size.
struct Inquiry {
  const Instance& instance;
  std::string_view name;
  Bounds known;
  std::optional<int> k;  // only decide "at least k?"
  int threads;
  const Budget& budget;
};

struct Invariant {
  std::string_view name;
  std::string_view latex;
  std::string_view help;
  Bounds (*of_any)(const Inquiry&);

  // On a small graph it has a formula, or else a search.
  std::int64_t (*of_small)(const small::SmallGraph&) = nullptr;
  small::Search* search = nullptr;

  // Its place in ω ≤ χ ≤ Γc ≤ Γ ≤ ∂Γ, from 1. These are the ones with a search.
  int rank = 0;
};

inline constexpr std::size_t kInvariants = 12;

// In the order in which they are computed: the cheap ones first.
const std::array<Invariant, kInvariants>& invariant_table();

// For each row of the table its bounds, or a bit.
using Knowledge = std::array<Bounds, kInvariants>;
using InvariantSet = unsigned;

std::optional<std::size_t> find_invariant(std::string_view name);
std::vector<std::string_view> invariant_names();

}  // namespace grundy::census
