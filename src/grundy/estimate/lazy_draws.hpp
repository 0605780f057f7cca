// Independent random variables, each drawn only as far as the questions about it require.
#pragma once

#include <bit>
#include <span>
#include <vector>

#include "grundy/estimate/trial_law.hpp"
#include "grundy/support/random.hpp"

namespace grundy::estimate {

// Values run from 1 to 64, like colours.
class LazyDraws {
 public:
  // Adds a variable, whose odds must outlive it. They may change while it has no answers, but not
  // from or to 0. Odds that are all 0 give it the value 0.
  void add(const double* odds, int values) {
    ColorList open = 0;
    for (int i = 0; i < values; ++i) open |= ColorList{odds[i] > 0} << i;
    variables_.push_back({odds, open});
  }

  bool is(std::size_t index, int value, Random& random) {
    const double chance = chance_of(index, value);
    if (chance == 0 || chance == 1) return chance == 1;
    const bool yes = random.unit() < chance;
    narrow(index, yes ? only(value) : ~only(value));
    return yes;
  }

  // Gives the variable this value, and returns the chance that it had.
  double force(std::size_t index, int value) {
    const double chance = chance_of(index, value);
    narrow(index, only(value));
    return chance;
  }

  // Draws what is left to draw, and does not remember it.
  int finish(std::size_t index, Random& random) const {
    auto [odds, open] = variables_[index];
    if ((open & (open - 1)) == 0) return std::bit_width(open);
    double rest = random.unit() * total(odds, open);
    while ((open & (open - 1)) != 0 && (rest -= odds[std::countr_zero(open)]) >= 0)
      open &= open - 1;
    return std::countr_zero(open) + 1;
  }

  // How many answers were drawn or forced. undo() forgets all after the first so many.
  std::size_t answers() const { return trail_.size(); }
  void undo(std::size_t answers) {
    for (; trail_.size() > answers; trail_.pop_back())
      variables_[trail_.back().first].open = trail_.back().second;
  }

 private:
  struct Variable {
    const double* odds;
    ColorList open;  // the values that it can still have
  };

  static double total(const double* odds, ColorList open) {
    double sum = 0;
    for (; open != 0; open &= open - 1) sum += odds[std::countr_zero(open)];
    return sum;
  }

  double chance_of(std::size_t index, int value) const {
    const auto [odds, open] = variables_[index];
    if ((open & only(value)) == 0) return 0;
    return open == only(value) ? 1 : odds[value - 1] / total(odds, open);
  }

  void narrow(std::size_t index, ColorList values) {
    trail_.emplace_back(index, variables_[index].open);
    variables_[index].open &= values;
  }

  std::vector<Variable> variables_;
  std::vector<std::pair<std::size_t, ColorList>> trail_;
};

}  // namespace grundy::estimate
