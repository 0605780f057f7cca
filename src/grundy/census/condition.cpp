#include "grundy/census/condition.hpp"

#include <algorithm>
#include <cstdint>

namespace grundy::census {
namespace {

// The values that a node can still have. A truth is 0 or 1.
struct Range {
  Fraction low = -kInfinity;
  Fraction high = kInfinity;
  InvariantSet wanted = 0;

  bool exact() const { return low == high; }
};

Fraction fraction_of(std::int64_t bound) {
  return bound == Bounds::kInfinite ? kInfinity : Fraction{bound};
}

Range truth_range(bool surely, bool possibly) { return {{surely ? 1 : 0}, {possibly ? 1 : 0}}; }

// Whether the operation takes its extremes at the ends of the ranges.
bool is_monotone(Operation* operation, const Range& a, const Range& b) {
  if (operation == quotient_of || operation == floor_quotient_of)
    return b.low.top > 0 || b.high.top < 0;
  if (operation == power_of) return a.low.top > 0;
  return operation != remainder_of;
}

Range arithmetic_range(Operation* operation, const Range& a, const Range& b) {
  if (a.exact() && b.exact()) {
    const auto value = operation(a.low, b.low);
    return value ? Range{*value, *value} : Range{};
  }
  if (!is_monotone(operation, a, b)) return {};
  Range range{kInfinity, -kInfinity};
  for (const Fraction x : {a.low, a.high}) {
    for (const Fraction y : {b.low, b.high}) {
      const auto value = operation(x, y);
      if (!value) return {};
      range = {std::min(range.low, *value), std::max(range.high, *value)};
    }
  }
  return range;
}

Range range_of(const Condition& nodes, std::size_t index, const Knowledge& known) {
  using Kind = ConditionNode::Kind;
  const ConditionNode& node = nodes[index];
  if (node.kind == Kind::number) return {node.number, node.number};
  if (node.kind == Kind::invariant) {
    const Bounds& bounds = known[node.left];
    return {fraction_of(bounds.lower), fraction_of(bounds.upper),
            bounds.settled() ? 0 : 1U << node.left};
  }
  const Range a = range_of(nodes, node.left, known);
  if (node.kind == Kind::negation) return {{1 - a.high.top}, {1 - a.low.top}, a.wanted};
  if (node.kind == Kind::both && a.high.top == 0) return a;
  if (node.kind == Kind::either && a.low.top == 1) return a;
  const Range b = range_of(nodes, node.right, known);
  Range range;
  if (node.kind == Kind::arithmetic) {
    range = arithmetic_range(node.operation, a, b);
  } else if (node.kind == Kind::less) {
    range = truth_range(a.high < b.low, a.low < b.high);
  } else if (node.kind == Kind::equal) {
    range =
        truth_range(a.exact() && b.exact() && a.low == b.low, a.low <= b.high && b.low <= a.high);
  } else if (node.kind == Kind::both) {
    range = {std::min(a.low, b.low), std::min(a.high, b.high)};
  } else {
    range = {std::max(a.low, b.low), std::max(a.high, b.high)};
  }
  range.wanted = range.exact() ? 0 : a.wanted | b.wanted;
  return range;
}

}  // namespace

Evaluation evaluate(const Condition& condition, const Knowledge& known) {
  if (condition.empty()) return {};
  const Range range = range_of(condition, condition.size() - 1, known);
  if (!range.exact()) return {Truth::undecided, range.wanted};
  return {range.low.top == 1 ? Truth::yes : Truth::no};
}

}  // namespace grundy::census
