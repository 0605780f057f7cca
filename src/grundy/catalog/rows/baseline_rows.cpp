#include "grundy/catalog/rows/baseline_rows.hpp"

#include <utility>

#include "grundy/catalog/rows/estimate_outcome.hpp"
#include "grundy/catalog/rows/search_outcome.hpp"
#include "grundy/greedy/random_order.hpp"

namespace grundy {

Outcome run_random_order(const Instance& instance, const Request& request,
                         const Execution& execution, const Listener& /*listener*/) {
  const auto run = [&](const TrialPlan& plan, const Execution& own) {
    return random_order_trials(instance.graph, request.problem, request.k.value_or(0), plan, own);
  };
  if (request.task == Task::estimate) {
    const auto tally = [&](const TrialPlan& plan, const Execution& own) {
      RandomOrderResult result = run(plan, own);
      return estimate::TrialTally{result.trials, result.successes, result.trials,
                                  std::move(result.first_success)};
    };
    return estimate_trials(instance.graph, request, {tally}, 0, execution);
  }
  RandomOrderResult result = run(trial_plan_of(request), execution);
  Outcome outcome{.certificate = std::move(result.first_success),
                  .counts = TrialCounts{result.trials, result.successes}};
  if (outcome.certificate) {
    outcome.decided_by = "trials";
  } else {
    outcome.note = "finding no such order is no proof that there is none";
  }
  const bool answered = request.task == Task::solve && outcome.certificate;
  if (!result.complete && !answered) outcome.status = Status::timeout;
  outcome.details["colorings"] = result.trials;
  return outcome;
}

}  // namespace grundy
