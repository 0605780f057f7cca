#include "grundy/catalog/dispatch.hpp"

#include <fmt/format.h>

#include "grundy/catalog/rows/estimate_outcome.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

Outcome decide(const Algorithm& algorithm, const Instance& instance, const Request& request,
               const Execution& execution, const Listener& listener) {
  const int k = request.k.value_or(0);
  const auto n = static_cast<int>(instance.graph.n());
  const auto no_trials = request.task == Task::rate ? std::optional(TrialCounts{}) : std::nullopt;
  if (k == 0) {
    return {.certificate = certificate_of(instance.graph, {}),
            .decided_by = "vertex-count",
            .counts = no_trials};
  }
  if (k > n && request.task == Task::estimate) return nothing_to_estimate("vertex-count");
  // `rate` and `decompose` still have something to show for a k above n.
  if (k > n && (request.task == Task::solve || k > algorithm.largest_k)) {
    return {.upper = n, .decided_by = "vertex-count", .counts = no_trials};
  }
  if (k > algorithm.largest_k) {
    throw InputError(fmt::format("algorithm '{}' takes k up to {}, not {}; 'auto' takes any",
                                 algorithm.name, algorithm.largest_k, k));
  }
  return algorithm.run(instance, request, execution, listener);
}

// Exhausted memory is an outcome, so that the bounds proved before it stand.
template <class Search>
Outcome within_memory(const Search& search) {
  try {
    return search();
  } catch (const std::bad_alloc&) {
    return {.status = Status::out_of_memory,
            .note = "the search outgrew its memory; --memory-mb sets how much it may take"};
  }
}

Outcome raise_k(const Algorithm& algorithm, const Instance& instance, Request request,
                const Execution& execution, const Listener& listener) {
  const Graph& graph = instance.graph;
  const auto n = static_cast<int>(graph.n());
  Certificate best = certificate_of(graph, {});
  Json best_details = Json::object();
  std::optional<TrialCounts> counts;
  for (int lower = 0;;) {
    request.k = lower + 1;
    Outcome outcome{.note = fmt::format("this algorithm takes k up to {}", algorithm.largest_k)};
    if (lower < algorithm.largest_k || lower == n) {
      outcome =
          within_memory([&] { return decide(algorithm, instance, request, execution, listener); });
    }
    if (outcome.counts) {
      const TrialCounts before = counts.value_or(TrialCounts{});
      counts = {before.trials + outcome.counts->trials,
                before.successes + outcome.counts->successes};
    }
    if (!outcome.certificate) {
      outcome.certificate = std::move(best);
      outcome.counts = counts;
      outcome.details["last_k"] = lower + 1;
      for (const char* key : {"witness", "homomorphism"}) {
        if (best_details.contains(key)) outcome.details[key] = std::move(best_details[key]);
      }
      return outcome;
    }
    best = std::move(*outcome.certificate);
    best_details = std::move(outcome.details);
    lower = std::max(lower + 1, replay(graph, best.order, request.problem));
    listener.improved(lower, n, [&] { return best; });
  }
}

}  // namespace

Outcome dispatch(const Instance& instance, const Request& request, const Execution& execution,
                 const Listener& listener) {
  const Algorithm& algorithm = algorithm_of(request);
  return within_memory([&] {
    if (algorithm.largest_k == 0) return algorithm.run(instance, request, execution, listener);
    return request.k ? decide(algorithm, instance, request, execution, listener)
                     : raise_k(algorithm, instance, request, execution, listener);
  });
}

}  // namespace grundy
