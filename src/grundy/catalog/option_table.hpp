// The one table of a run's options. options.hpp reads and checks them by it.
#pragma once

#include <vector>

#include "grundy/catalog/options.hpp"

namespace grundy {

// Up to here a count that is written as a real number still means one whole number.
inline constexpr double kMostTrials = 1e18;

// An option, and how its value enters and leaves a request. A choice travels as its place in the
// list, which is the order of its enum.
struct OptionBinding {
  Option option;
  bool everywhere;  // else only for the algorithms that list it
  void (*set)(Request&, const Json&);
  Json (*get)(const Request&);
};

const std::vector<OptionBinding>& option_bindings();

// Its choices are in the order of Task.
const Option& task_option();

}  // namespace grundy
