#include <limits>
#include <stdexcept>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/rows/paper_rows.hpp"
#include "grundy/catalog/rows/solver_rows.hpp"
#include "grundy/color_coding/color_planes.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"

namespace grundy {

const std::vector<Algorithm>& algorithm_table() {
  static const std::vector<Algorithm> table{
      // The practical solver.
      {.name = "auto",
       .problem = Problem::grundy,
       .help = "local search, exact search and SAT side by side, until the bounds meet",
       .tasks = {Task::solve},
       .options = {"seed", "proof"},
       .run = run_auto,
       .open_ended = true},
      {.name = "auto",
       .problem = Problem::partial,
       .help = "local search, exact search and SAT side by side, until the bounds meet",
       .tasks = {Task::solve},
       .options = {"seed", "proof"},
       .run = run_auto,
       .open_ended = true},
      {.name = "exact",
       .problem = Problem::grundy,
       .help = "branch and bound with a memo",
       .tasks = {Task::solve},
       .options = {"proof"},
       .run = run_exact},
      {.name = "exact",
       .problem = Problem::partial,
       .help = "branch and bound with a memo",
       .tasks = {Task::solve},
       .options = {"proof"},
       .run = run_exact},
      {.name = "sat",
       .problem = Problem::grundy,
       .help = "CaDiCaL, on the part of the graph that a witness can touch",
       .tasks = {Task::solve},
       .options = {"seed"},
       .run = run_sat},
      {.name = "sat",
       .problem = Problem::partial,
       .help = "CaDiCaL, on the part of the graph that a witness can touch",
       .tasks = {Task::solve},
       .options = {"seed"},
       .run = run_sat},
      {.name = "local-search",
       .problem = Problem::grundy,
       .help = "a lower bound that improves with time",
       .tasks = {Task::solve},
       .options = {"seed", "proof"},
       .run = run_local_search,
       .open_ended = true},
      {.name = "local-search",
       .problem = Problem::partial,
       .help = "a lower bound that improves with time",
       .tasks = {Task::solve},
       .options = {"seed", "proof"},
       .run = run_local_search,
       .open_ended = true},

      // The paper's algorithms.
      {.name = "randomized",
       .problem = Problem::grundy,
       .help = "random colours, then representative families",
       .tasks = {Task::solve, Task::rate},
       .options = {"preset", "without", "seed", "trials", "first_trial", "i", "j", "screen"},
       .tunings = {Tuning::lists, Tuning::bias, Tuning::dominance, Tuning::representatives},
       .largest_k = kLargestTreeK,
       .run = run_grundy_randomized,
       .open_ended = true},
      {.name = "deterministic",
       .problem = Problem::grundy,
       .help = "universal colourings, then representative families",
       .tasks = {Task::solve},
       .options = {"preset", "without", "i", "j", "screen"},
       .tunings = {Tuning::lists, Tuning::dominance, Tuning::representatives},
       .largest_k = kLargestTreeK,
       .run = run_grundy_deterministic},
      {.name = "one-pass",
       .problem = Problem::grundy,
       .help = "representative families without colour coding (not the paper's)",
       .tasks = {Task::solve},
       .options = {"preset", "without", "i", "j"},
       .tunings = {Tuning::lists, Tuning::dominance, Tuning::representatives},
       .largest_k = kLargestTreeK,
       .run = run_grundy_one_pass},
      {.name = "randomized",
       .problem = Problem::partial,
       .help = "A1: random colours, biclique sides and independent sets",
       .tasks = {Task::solve, Task::rate},
       .options = {"preset", "without", "structure", "seed", "trials", "first_trial"},
       .tunings = {Tuning::lists, Tuning::bias, Tuning::growth},
       .largest_k = kMostColors,
       .run = run_partial_randomized,
       .open_ended = true},
      {.name = "hybrid",
       .problem = Problem::partial,
       .help = "random colours, then all side guesses and covering tuples",
       .tasks = {Task::solve, Task::rate},
       .options = {"preset", "without", "structure", "seed", "trials", "first_trial"},
       .tunings = {Tuning::lists, Tuning::bias, Tuning::growth},
       .largest_k = kMostColors,
       .run = run_partial_hybrid,
       .open_ended = true},
      {.name = "deterministic",
       .problem = Problem::partial,
       .help = "universal colourings, side guesses and covering tuples",
       .tasks = {Task::solve},
       .options = {"preset", "without", "structure"},
       .tunings = {Tuning::lists, Tuning::growth},
       .largest_k = kMostColors,
       .run = run_partial_deterministic},
      {.name = "reduction",
       .problem = Problem::partial,
       .help = "the degree reduction alone",
       .tasks = {Task::decompose},
       .largest_k = std::numeric_limits<int>::max(),
       .run = run_degree_reduction},
  };
  return table;
}

const Algorithm& algorithm_of(const Request& request) {
  for (const Algorithm& row : algorithm_table()) {
    if (row.name == request.algorithm && row.problem == request.problem) return row;
  }
  throw std::invalid_argument("no algorithm '" + request.algorithm + "' for this problem");
}

}  // namespace grundy
