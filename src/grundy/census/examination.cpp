#include "grundy/census/examination.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>

namespace grundy::census {
namespace {

// About 10 ms. The rare small graph that needs more goes on as a large one would.
constexpr std::int64_t kMostSmallSteps = 100'000;

}  // namespace

Examination::Examination(std::string_view small_graph6, const Question& question,
                         const Budget& budget)
    : question_(question), budget_(budget), small_(std::in_place, small_graph6) {}

Examination::Examination(const Instance& instance, const Question& question, const Budget& budget,
                         int threads)
    : question_(question), budget_(budget), threads_(threads), given_(&instance) {
  if (instance.graph.n() <= small::kMostVertices) small_.emplace(instance.graph);
}

Finding Examination::run() {
  if (const Finding finding = decide_condition(); finding != Finding::meets) return finding;
  InvariantSet columns = 0;
  for (const std::size_t row : question_.by) columns |= 1U << row;
  for (; columns != 0; columns &= columns - 1) {
    if (!answer(std::countr_zero(columns), std::nullopt, 1)) return Finding::open;
  }
  return Finding::meets;
}

Finding Examination::decide_condition() {
  InvariantSet given_up = 0;
  std::optional<Knowledge> at_last_retry;
  for (;;) {
    const auto [truth, wanted] = evaluate(question_.where, known_);
    if (truth != Truth::undecided) return truth == Truth::yes ? Finding::meets : Finding::fails;
    if (wanted == 0) return Finding::undefined;
    const InvariantSet left = wanted & ~given_up;
    if (left == 0) {
      // What the others have saved of their shares goes to those that ran out.
      if (clock_->seconds() >= 0.9 * question_.time_limit || at_last_retry == known_)
        return Finding::open;
      at_last_retry = known_;
      given_up = 0;
      continue;
    }
    const std::size_t row = std::countr_zero(left);
    const bool searched = invariant_table()[row].search != nullptr;
    if (searched && !colors_bounded_) {
      bound_colors();
    } else if (!answer(row, searched ? deciding_k(row) : std::nullopt, std::popcount(left))) {
      // Its bounds and another invariant may still decide, which is why they share the time.
      given_up |= 1U << row;
    }
  }
}

// A k for which one answer to "at least k?" decides the condition. That is cheaper than the number.
std::optional<int> Examination::deciding_k(std::size_t row) const {
  const auto [lower, upper] = known_[row];
  if (upper - lower < 2) return std::nullopt;
  Knowledge supposed = known_;
  const auto decides = [&](Bounds bounds) {
    supposed[row] = bounds;
    return evaluate(question_.where, supposed).truth != Truth::undecided;
  };
  std::int64_t k = known_[row].lower;
  while (k < upper && decides({lower, k})) ++k;
  if (k > lower) return static_cast<int>(k);
  for (k = upper; k > lower && decides({k, upper});) --k;
  return k < upper ? std::optional(static_cast<int>(k) + 1) : std::nullopt;
}

// Settles an invariant, or with `k` decides "at least k?", in one of so many shares of the time
// that is left. False where that was too little.
bool Examination::answer(std::size_t row, std::optional<int> k, int shares) {
  const Invariant& invariant = invariant_table()[row];
  const Bounds& bounds = known_[row];
  if (invariant.search != nullptr && !colors_bounded_) bound_colors();
  if (small_ && invariant.search == nullptr) {
    const std::int64_t value = invariant.of_small(*small_);
    known_[row] = {value, value};
  } else if (small_) {
    small::Work work{kMostSmallSteps};
    learn(row, small::narrow(*small_, invariant.search, bounds, k, work));
  }
  if (bounds.answers(k)) return true;

  if (!clock_) clock_.emplace();
  const Budget budget((question_.time_limit - clock_->seconds()) / shares, &budget_);
  const Instance unpacked{given_ != nullptr ? Graph() : small_->as_graph()};
  learn(row, invariant.of_any({given_ != nullptr ? *given_ : unpacked, invariant.name, bounds, k,
                               threads_, budget}));
  return bounds.answers(k);
}

// Bounds for the whole chain, from the degrees.
void Examination::bound_colors() {
  colors_bounded_ = true;
  const std::int64_t upper = small_ ? small::stair_factor(*small_) : given_->graph.max_degree() + 1;
  // Both are above 1 only if there is an edge.
  const std::int64_t lower = std::min<std::int64_t>(upper, 2);
  const auto& table = invariant_table();
  for (std::size_t row = 0; row < kInvariants; ++row) {
    if (table[row].rank > 0) known_[row] = {lower, upper};
  }
}

// In the chain, a lower bound holds for all above and an upper bound for all below.
void Examination::learn(std::size_t row, Bounds bounds) {
  const auto& table = invariant_table();
  const int rank = table[row].rank;
  for (std::size_t other = 0; other < kInvariants; ++other) {
    if (other != row && (rank == 0 || table[other].rank == 0)) continue;
    Bounds& own = known_[other];
    if (table[other].rank >= rank) own.lower = std::max(own.lower, bounds.lower);
    if (table[other].rank <= rank) own.upper = std::min(own.upper, bounds.upper);
    if (own.lower > own.upper)
      throw std::logic_error("the bounds on a graph contradict each other");
  }
}

}  // namespace grundy::census
