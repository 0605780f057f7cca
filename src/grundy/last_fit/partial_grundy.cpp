#include "grundy/last_fit/partial_grundy.hpp"

#include <stdexcept>

#include "grundy/by_class/deterministic_search.hpp"
#include "grundy/color_coding/coloring_search.hpp"
#include "grundy/color_coding/passes.hpp"
#include "grundy/last_fit/sliced_trials.hpp"
#include "grundy/last_fit/sliced_tuples.hpp"
#include "grundy/last_fit/small_witness.hpp"
#include "grundy/last_fit/tuple_search.hpp"

namespace grundy {
namespace {

std::vector<ColorList> lists_for(const Graph& graph, const PartialParameters& parameters,
                                 PartialResult& result) {
  if (!parameters.tunings.has(Tuning::lists))
    return std::vector<ColorList>(graph.n(), colors_up_to(parameters.k));
  std::vector<ColorList> lists = partial_color_lists(graph, parameters.k);
  result.refuted_by_lists = std::ranges::all_of(lists, [](ColorList list) { return list == 0; });
  return lists;
}

// Runs batches of A1, and builds the witness of the first success that it sees.
class TrialWorker {
 public:
  TrialWorker(const TrialSetup& setup, const TrialBatches& batches, bool stop_at_success)
      : setup_(setup), batches_(batches), stop_at_success_(stop_at_success), trials_(setup) {}

  Visit operator()(std::uint64_t batch, const Budget& budget, SearchSummary& tally) {
    const std::uint64_t key = batches_.key(batch);
    auto [first, last] = batches_.lanes(batch);
    Plane successes = trials_.run(key, budget);
    if (budget.exhausted()) return Visit::stopped;
    if (last - first < kLanes) successes = successes & Plane::range(first, last);

    const int lane = has_witness_ ? kLanes : successes.next();
    if (lane < kLanes) {
      const auto draws = trials_.draws(key, lane, budget);
      if (!draws) return Visit::stopped;
      tally.witness = one_trial(setup_.input, setup_.k, setup_.tunings, *draws);
      if (!tally.witness) throw std::logic_error("the plain and the bit-sliced A1 disagree");
      has_witness_ = true;
    }
    const bool hit = has_witness_ && stop_at_success_;
    tally.colorings += (hit ? lane + 1 : last) - first;
    tally.successes += hit ? 1 : successes.count();
    return hit ? Visit::hit : Visit::miss;
  }

 private:
  const TrialSetup& setup_;
  const TrialBatches& batches_;
  bool stop_at_success_;
  SlicedTrials trials_;
  bool has_witness_ = false;
};

// The method of search_colorings.
class TupleMethod {
 public:
  using Counters = TupleCounters;
  using Solver = TupleSearch;
  struct Batch {
    void set_classes(int classes) {
      planes.set_colors(classes);
      seeing.set_colors(classes);
    }

    ColorPlanes planes;
    ColorPlanes dominators;
    ColorPlanes seeing;
  };

  TupleMethod(const StructuredGraph& input, const PartialParameters& parameters,
              const Budget& budget)
      : input_(input),
        parameters_(parameters),
        n_(input.graph().n()),
        rows_(NeighborRows::by_degree(input.graph())),
        sliced_(input, parameters.k, parameters.tunings,
                parameters.memory_bytes.value_or(kDefaultTableBytes) / 4, budget) {}

  int k() const { return parameters_.k; }

  // What the limit leaves for the search.
  std::optional<std::size_t> free_bytes() const {
    if (!parameters_.memory_bytes) return std::nullopt;
    return *parameters_.memory_bytes - sliced_.bytes();
  }

  std::size_t batch_bytes() const {
    return ColorPlanes::bytes(n_, (sliced_.applies() ? 2 : 1) * parameters_.k + 1);
  }
  Batch make_batch() const {
    return {{n_, parameters_.k}, {n_, 1}, {sliced_.applies() ? n_ : 0, parameters_.k}};
  }
  std::unique_ptr<Solver> make_solver(int classes, std::pmr::memory_resource* memory) const {
    return std::make_unique<Solver>(input_, classes, parameters_.tunings, memory);
  }

  // Where the whole classes have no dominators, no tuple of their subsets has.
  Screening screen(Batch& batch, const Plane& lanes, const Budget& budget,
                   Counters& counters) const {
    const Plane passed = lanes & find_dominators(rows_, batch.planes, budget, batch.dominators);
    const Plane open =
        sliced_.applies() ? sliced_.open_lanes(batch.planes, passed, budget, batch.seeing, counters)
                          : passed;
    if (open != Plane{}) {
      batch.planes.turn(budget);
      batch.dominators.turn(budget);
    }
    return {passed, open};
  }

  static Visit solve(const Batch& batch, int lane, Solver& solver, const Execution& execution,
                     Counters& counters) {
    batch.planes.read_turned(lane, solver.classes());
    batch.dominators.read_turned(lane, solver.dominators());
    return solver.run(execution, counters);
  }

 private:
  const StructuredGraph& input_;
  const PartialParameters& parameters_;
  Vertex n_;
  NeighborRows rows_;
  SlicedTuples sliced_;
};

void store(ColoringResult<TupleCounters> found, PartialResult& result) {
  result.search = std::move(found.summary);
  result.counters = found.counters;
}

}  // namespace

PartialResult partial_randomized(const StructuredGraph& input, const PartialParameters& parameters,
                                 const Execution& execution) {
  const double bound = a1_bound_log10(parameters.k, input.degeneracy().d, input.bicliques().size(),
                                      parameters.tunings);
  PartialResult result{.bound_log10 = bound};
  const auto lists = lists_for(input.graph(), parameters, result);
  if (result.refuted_by_lists && parameters.trials.stop_at_success) return result;

  const TrialBatches batches(parameters.trials, bound);
  result.search.space_log10 = batches.size_log10();
  if (execution.budget->exhausted()) return result;
  const TrialSetup setup(input, parameters.k, parameters.tunings, lists);
  const MemoryShares shares(parameters.memory_bytes, SlicedTrials::bytes(setup), execution.threads,
                            1);
  if (shares.workers < execution.threads) result.search.workers = shares.workers;
  if (execution.announce) execution.announce(batches.size_log10());
  auto found = search<SearchSummary>(
      batches.space(), {shares.workers, execution.budget, nullptr, execution.progress},
      [&] { return TrialWorker(setup, batches, parameters.trials.stop_at_success); });
  result.search += found.tally;
  result.search.complete = found.complete;
  return result;
}

PartialResult partial_hybrid(const StructuredGraph& input, const PartialParameters& parameters,
                             const Execution& execution) {
  const double bound = hybrid_bound_log10(parameters.k, parameters.tunings);
  PartialResult result{.bound_log10 = bound};
  const auto lists = lists_for(input.graph(), parameters, result);
  if (result.refuted_by_lists && parameters.trials.stop_at_success) return result;

  const RandomColorings source(
      ColorLaws::weighted(lists, color_weights(parameters.k, parameters.tunings)),
      TrialBatches(parameters.trials, bound));
  const TupleMethod method(input, parameters, *execution.budget);
  store(search_colorings(method, source, parameters.trials.stop_at_success, method.free_bytes(),
                         execution),
        result);
  return result;
}

PartialResult partial_deterministic(const StructuredGraph& input,
                                    const PartialParameters& parameters,
                                    const Execution& execution) {
  PartialResult result;
  auto lists = lists_for(input.graph(), parameters, result);
  if (result.refuted_by_lists) return result;

  const Preset preset = parameters.tunings.preset;
  const WitnessShape shape{input.graph(), std::move(lists), class_sizes(parameters.k, preset),
                           false};
  const TupleMethod method(input, parameters, *execution.budget);
  store(search_deterministic(method, shape, preset,
                             {parameters.piece, parameters.sample, method.free_bytes()}, execution),
        result);
  return result;
}

}  // namespace grundy
