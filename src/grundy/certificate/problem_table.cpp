#include "grundy/certificate/problem_table.hpp"

#include <algorithm>
#include <string>

#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {

static_assert(std::ranges::all_of(kProblems, [](const ProblemRow& row) {
  return &row == &row_of(row.problem);
}));

bool is_at_most(Problem low, Problem high) {
  const std::optional<Problem> next = row_of(low).at_most;
  return low == high || (next && is_at_most(*next, high));
}

std::vector<std::string_view> problem_names() {
  std::vector<std::string_view> names;
  for (const ProblemRow& row : kProblems) names.push_back(row.name);
  return names;
}

std::optional<Problem> find_problem(std::string_view name) {
  for (const ProblemRow& row : kProblems) {
    if (row.name == name) return row.problem;
  }
  return std::nullopt;
}

Problem problem_named(std::string_view name) {
  if (const auto problem = find_problem(name)) return *problem;
  throw InputError("unknown problem '" + std::string(name) +
                   "': " + suggest(name, problem_names()));
}

}  // namespace grundy
