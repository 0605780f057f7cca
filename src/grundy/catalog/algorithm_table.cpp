#include <algorithm>
#include <limits>
#include <stdexcept>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/rows/baseline_rows.hpp"
#include "grundy/catalog/rows/paper_rows.hpp"
#include "grundy/catalog/rows/solver_rows.hpp"
#include "grundy/color_coding/color_planes.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"

namespace grundy {

const std::vector<Algorithm>& algorithm_table() {
  static const std::vector<Algorithm> table{
      // The practical solver.
      {.name = "auto",
       .problems = {Problem::grundy, Problem::partial, Problem::connected},
       .origin = "solver",
       .help = "local search, exact search and SAT side by side, until the bounds meet",
       .tasks = {Task::solve},
       .options = {"seed", "proof"},
       .run = run_auto,
       .open_ended = true},
      {.name = "exact",
       .problems = {Problem::grundy, Problem::partial, Problem::connected},
       .origin = "solver",
       .help = "branch and bound with a memo",
       .tasks = {Task::solve},
       .options = {"proof", "renumber"},
       .run = run_exact},
      {.name = "sat",
       .problems = {Problem::grundy, Problem::partial},
       .origin = "solver",
       .help = "CaDiCaL, on the part of the graph that a witness can touch",
       .tasks = {Task::solve},
       .options = {"seed"},
       .run = run_sat},
      {.name = "local-search",
       .problems = {Problem::grundy, Problem::partial, Problem::connected},
       .origin = "solver",
       .help = "a lower bound that improves with time",
       .tasks = {Task::solve},
       .options = {"seed", "proof"},
       .run = run_local_search,
       .open_ended = true},

      {.name = "random-order",
       .problems = {Problem::grundy, Problem::partial},
       .origin = "baseline",
       .help = "greedy colouring on a random order: the baseline for colour coding",
       .tasks = {Task::solve, Task::rate, Task::estimate},
       .options = {"seed", "trials", "first_trial"},
       .largest_k = std::numeric_limits<int>::max(),
       .run = run_random_order,
       .open_ended = true},

      // The paper's algorithms.
      {.name = "randomized",
       .problems = {Problem::grundy},
       .origin = "paper",
       .help = "random colours, then representative families",
       .tasks = {Task::solve, Task::rate, Task::estimate},
       .options = {"preset", "without", "seed", "trials", "first_trial", "i", "j", "screen"},
       .tunings = {Tuning::lists, Tuning::bias, Tuning::dominance, Tuning::representatives},
       .largest_k = kLargestTreeK,
       .run = run_grundy_randomized,
       .open_ended = true},
      {.name = "deterministic",
       .problems = {Problem::grundy},
       .origin = "paper",
       .derandomizes = {"randomized"},
       .help = "a complete family of colourings, then representative families",
       .tasks = {Task::solve, Task::estimate},
       .options = {"preset", "without", "piece", "pieces", "i", "j", "screen", "renumber"},
       .tunings = {Tuning::lists, Tuning::dominance, Tuning::representatives},
       .largest_k = kLargestTreeK,
       .run = run_grundy_deterministic},
      {.name = "one-pass",
       .problems = {Problem::grundy},
       .origin = "ours",
       .derandomizes = {"randomized"},
       .help = "representative families without colour coding (not the paper's)",
       .tasks = {Task::solve},
       .options = {"preset", "without", "i", "j", "renumber"},
       .tunings = {Tuning::lists, Tuning::dominance, Tuning::representatives},
       .largest_k = kLargestTreeK,
       .run = run_grundy_one_pass},
      {.name = "randomized",
       .problems = {Problem::partial},
       .origin = "paper",
       .help = "A1: random colours, biclique sides and independent sets",
       .tasks = {Task::solve, Task::rate, Task::estimate},
       .options = {"preset", "without", "structure", "seed", "trials", "first_trial"},
       .tunings = {Tuning::lists, Tuning::bias, Tuning::growth},
       .largest_k = kMostColors,
       .run = run_partial_randomized,
       .open_ended = true},
      {.name = "hybrid",
       .problems = {Problem::partial},
       .origin = "paper",
       .derandomizes = {"randomized"},
       .help = "random colours, then all side guesses and covering tuples",
       .tasks = {Task::solve, Task::rate, Task::estimate},
       .options = {"preset", "without", "structure", "seed", "trials", "first_trial"},
       .tunings = {Tuning::lists, Tuning::bias, Tuning::growth},
       .largest_k = kMostColors,
       .run = run_partial_hybrid,
       .open_ended = true},
      {.name = "deterministic",
       .problems = {Problem::partial},
       .origin = "paper",
       .derandomizes = {"randomized", "hybrid"},
       .help = "a complete family of colourings, side guesses and covering tuples",
       .tasks = {Task::solve, Task::estimate},
       .options = {"preset", "without", "structure", "piece", "pieces", "renumber"},
       .tunings = {Tuning::lists, Tuning::growth},
       .largest_k = kMostColors,
       .run = run_partial_deterministic},
      {.name = "reduction",
       .problems = {Problem::partial},
       .origin = "paper",
       .help = "the degree reduction alone",
       .tasks = {Task::decompose},
       .largest_k = std::numeric_limits<int>::max(),
       .run = run_degree_reduction},
  };
  return table;
}

const Algorithm* find_algorithm(std::string_view name, Problem problem) {
  for (const Algorithm& row : algorithm_table()) {
    if (row.name == name && std::ranges::count(row.problems, problem) > 0) return &row;
  }
  return nullptr;
}

const Algorithm& algorithm_of(const Request& request) {
  if (const Algorithm* row = find_algorithm(request.algorithm, request.problem)) return *row;
  throw std::invalid_argument("no algorithm '" + request.algorithm + "' for this problem");
}

}  // namespace grundy
