// Colour coding on the engine, for all but A1: batches of colourings are screened bit-sliced, and
// each survivor goes to a solver for one fixed colouring. Batches are spread over the workers, and
// a batch's survivors over those that are idle.
#pragma once

#include "grundy/color_coding/coloring_source.hpp"
#include "grundy/color_coding/memory_shares.hpp"
#include "grundy/color_coding/search_summary.hpp"
#include "grundy/engine/memory.hpp"
#include "grundy/engine/pool.hpp"
#include "grundy/engine/search.hpp"
#include "grundy/support/usage.hpp"

namespace grundy {

template <class Counters>
struct ColoringResult {
  SearchSummary summary;
  Counters counters{};

  ColoringResult& operator+=(const ColoringResult& later) {
    summary += later.summary;
    counters += later.counters;
    return *this;
  }
};

// What bit-sliced work makes of a batch's lanes.
struct Screening {
  Plane passed;  // the relaxed test does not refute them
  Plane open;    // those of them that are left to the solver; the others hold no witness
};

// A Method has the types Counters, Batch and Solver, and these functions:
//     int k();
//     std::size_t batch_bytes();                    of a Batch's planes
//     Batch make_batch();                           with its colourings in `planes`
//     std::unique_ptr<Solver> make_solver(int classes, std::pmr::memory_resource*);
//     Screening screen(Batch&, const Plane& lanes, const Budget&, Counters&);
//     Visit solve(const Batch&, int lane, Solver&, const Execution&, Counters&);
// After a hit, the solver's witness() gives one. After Batch::set_classes(classes), a batch has
// colourings with fewer classes than k, for a solver that was made for so many.
template <class Method>
auto search_colorings(const Method& method, const ColoringSource& source, bool stop_at_success,
                      std::optional<std::size_t> memory_bytes, const Execution& execution) {
  using Result = ColoringResult<typename Method::Counters>;
  const double sampled_lanes = source.sampled_lanes();
  if (sampled_lanes > 0) stop_at_success = false;
  const MemoryShares shares(memory_bytes, method.batch_bytes(), execution.threads, 0.5);
  LimitedMemory memory(shares.table_bytes);
  Pool<typename Method::Solver> solvers([&] { return method.make_solver(method.k(), &memory); });

  const auto solve_survivors = [&](const typename Method::Batch& batch,
                                   const std::vector<int>& survivors, bool needs_witness,
                                   const Budget& batch_budget) {
    return search<Result>(IndexSpace(survivors.size()), {execution.threads, &batch_budget}, [&] {
      return [&, solver = solvers.borrow(), needs_witness](
                 std::uint64_t index, const Budget& budget, Result& tally) mutable {
        const Visit visit = method.solve(batch, survivors[index], *solver,
                                         {execution.threads, &budget}, tally.counters);
        if (visit != Visit::hit) return visit;
        ++tally.summary.successes;
        // A worker's indices rise, so its later successes are never the first of all.
        if (std::exchange(needs_witness, false)) tally.summary.witness = solver->witness();
        return stop_at_success ? Visit::hit : Visit::miss;
      };
    });
  };

  if (execution.announce) execution.announce(source.size_log10());
  const double cpu_before = thread_cpu_seconds();
  const Execution outer{shares.workers, execution.budget, nullptr, execution.progress};
  auto found = search<Result>(source.batches(), outer, [&] {
    return [&, fill = source.filler(), batch = method.make_batch(), survivors = std::vector<int>(),
            needs_witness = true](std::uint64_t index, const Budget& budget,
                                  Result& tally) mutable {
      auto [first, last] = fill(index, budget, batch.planes);
      if (budget.exhausted()) return Visit::stopped;
      const auto [passed, open] =
          method.screen(batch, Plane::range(first, last), budget, tally.counters);
      if (budget.exhausted()) return Visit::stopped;
      survivors.clear();
      for (int lane = open.next(); lane < kLanes; lane = open.next(lane + 1))
        survivors.push_back(lane);

      Visit visit = Visit::miss;
      if (!survivors.empty()) {
        const SearchResult<Result> inner = solve_survivors(batch, survivors, needs_witness, budget);
        tally += inner.tally;
        needs_witness &= inner.tally.summary.successes == 0;
        if (inner.hit) {
          visit = Visit::hit;
          last = survivors[*inner.hit] + 1;
        } else if (!inner.complete) {
          visit = Visit::stopped;
          last = survivors[inner.finished];
        }
      }
      tally.summary.screened_out += Plane::range(first, last).without(passed).count();
      tally.summary.colorings += last - first;
      return visit;
    };
  });
  found.tally.summary.space_log10 = source.size_log10();
  found.tally.summary.complete = found.complete && sampled_lanes == 0;
  if (const auto done = static_cast<double>(found.tally.summary.colorings);
      sampled_lanes > 0 && done > 0) {
    const double seconds_each = std::max(thread_cpu_seconds() - cpu_before, 1e-9) / done;
    found.tally.summary.sample = {
        done / sampled_lanes, std::log10(seconds_each) + source.size_log10(), source.size_log10()};
  }
  if (shares.workers < execution.threads) found.tally.summary.workers = shares.workers;
  return std::move(found.tally);
}

}  // namespace grundy
