// A condition on invariants, such as `partial >= grundy + 2 and min_degree > 1`.
//
// It is evaluated on bounds, by interval arithmetic. So it is often decided before every invariant
// is known, and never by a bound taken for the number. Libraries such as muparser evaluate on
// single floating-point numbers, which can do neither.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "grundy/census/fraction.hpp"
#include "grundy/census/invariant_table.hpp"

namespace grundy::census {

struct ConditionNode {
  enum class Kind { number, invariant, arithmetic, less, equal, negation, both, either };

  Kind kind = Kind::number;
  std::size_t left = 0;  // an earlier node, or the invariant's row
  std::size_t right = 0;
  Operation* operation = nullptr;
  Fraction number;
};

// The last node is the whole condition. Without nodes it always holds.
using Condition = std::vector<ConditionNode>;

// Throws InputError, which names the place and the cause.
Condition parse_condition(std::string_view text);

enum class Truth { no, yes, undecided };

struct Evaluation {
  Truth truth = Truth::yes;
  // The unsettled invariants that keep it undecided. If there are none, its arithmetic has no
  // value.
  InvariantSet wanted = 0;
};

Evaluation evaluate(const Condition& condition, const Knowledge& known);

}  // namespace grundy::census
