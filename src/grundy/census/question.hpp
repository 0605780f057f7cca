// What a census asks of each graph.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "grundy/census/condition.hpp"

namespace grundy::census {

struct Question {
  std::vector<std::size_t> by;  // rows of the invariant table
  Condition where;
  double time_limit = 60;  // in seconds, for each graph
  int threads = 1;
  bool examples = false;  // keep the first graph of each row
  bool first = false;     // stop at the first graph that meets the condition
};

// Both throw OptionError, with the key "by" or "where".
std::vector<std::size_t> columns_named(const std::vector<std::string>& names);
Condition condition_of(const std::optional<std::string>& text);

}  // namespace grundy::census
