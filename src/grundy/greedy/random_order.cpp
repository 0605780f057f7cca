#include "grundy/greedy/random_order.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/engine/search.hpp"
#include "grundy/support/random.hpp"

namespace grundy {
namespace {

// On a small graph, one index of the engine is as many trials as make about so many steps.
constexpr std::uint64_t kStepsPerBatch = 1 << 14;

void draw_order(std::vector<Vertex>& order, std::uint64_t seed, std::uint64_t trial) {
  std::iota(order.begin(), order.end(), 0);
  Random(stream_seed(seed, trial)).shuffle(order);
}

class OrderTrial {
 public:
  OrderTrial(const Graph& graph, Problem problem, int k)
      : graph_(graph),
        first_fit_(all_dominate(problem)),
        k_(k),
        order_(graph.n()),
        color_(graph.n()),
        seen_at_(std::size_t{graph.max_degree()} + 3) {}

  // Stops at k colours.
  int count_colors(std::uint64_t seed, std::uint64_t trial, Pace& pace) {
    draw_order(order_, seed, trial);
    std::ranges::fill(color_, 0);
    int colors = 0;
    for (const Vertex v : order_) {
      if (colors >= k_ || pace.stops_after(graph_.degree(v) + 1)) break;
      ++step_;
      for (const Vertex u : graph_.neighbors(v)) seen_at_[color_[u]] = step_;
      int color = first_fit_ ? 1 : colors;
      if (first_fit_) {
        while (seen_at_[color] == step_) ++color;
      } else {
        while (color > 0 && seen_at_[color] == step_) --color;
        if (color == 0) color = colors + 1;
      }
      color_[v] = color;
      colors = std::max(colors, color);
    }
    return colors;
  }

  const std::vector<Vertex>& order() const { return order_; }

 private:
  const Graph& graph_;
  bool first_fit_;
  int k_;
  std::vector<Vertex> order_;
  Coloring color_;
  std::vector<std::uint64_t>
      seen_at_;  // for each colour, the last step at which a neighbour had it
  std::uint64_t step_ = 0;
};

}  // namespace

RandomOrderResult& RandomOrderResult::operator+=(const RandomOrderResult& later) {
  if (!first_success) first_success = later.first_success;
  trials += later.trials;
  successes += later.successes;
  return *this;
}

RandomOrderResult random_order_trials(const Graph& graph, Problem problem, int k,
                                      const TrialPlan& plan, const Execution& execution) {
  const std::uint64_t count = plan.count.value_or(IndexSpace::kReach / 2);
  const std::uint64_t per_batch = kStepsPerBatch / (graph.n() + 2 * graph.m() + 1) + 1;
  const IndexSpace batches((count + per_batch - 1) / per_batch);
  auto found = search<RandomOrderResult>(batches, execution, [&] {
    return [&, trial = OrderTrial(graph, problem, k)](std::uint64_t index, const Budget& budget,
                                                      RandomOrderResult& tally) mutable {
      Pace pace(budget);
      RandomOrderResult batch;
      const std::uint64_t end = std::min(count, (index + 1) * per_batch);
      for (std::uint64_t t = index * per_batch; t < end; ++t) {
        const bool success = trial.count_colors(plan.seed, plan.first + t, pace) >= k;
        if (pace.stopped()) return Visit::stopped;
        ++batch.trials;
        if (!success) continue;
        if (batch.successes++ == 0 && !tally.first_success)
          batch.first_success = {k, trial.order()};
        if (plan.stop_at_success) break;
      }
      tally += batch;
      return plan.stop_at_success && batch.successes > 0 ? Visit::hit : Visit::miss;
    };
  });
  found.tally.complete = found.complete;
  return std::move(found.tally);
}

ColorCounts& ColorCounts::operator+=(const ColorCounts& later) {
  if (later.orders.size() > orders.size()) {
    orders.resize(later.orders.size());
    worst_trial = later.worst_trial;
  }
  for (std::size_t colors = 0; colors < later.orders.size(); ++colors)
    orders[colors] += later.orders[colors];
  return *this;
}

ColorCounts count_random_orders(const Graph& graph, std::uint64_t seed, std::uint64_t trials,
                                const Execution& execution) {
  const auto make_worker = [&] {
    return [&, trial = OrderTrial(graph, Problem::grundy, std::numeric_limits<int>::max())](
               std::uint64_t index, const Budget& budget, ColorCounts& tally) mutable {
      Pace pace(budget);
      const auto colors = static_cast<std::size_t>(trial.count_colors(seed, index, pace));
      if (pace.stopped()) return Visit::stopped;
      if (colors >= tally.orders.size()) {
        tally.orders.resize(colors + 1);
        tally.worst_trial = index;
      }
      ++tally.orders[colors];
      return Visit::miss;
    };
  };
  return search<ColorCounts>(IndexSpace(trials), execution, make_worker).tally;
}

std::vector<Vertex> random_order(Vertex n, std::uint64_t seed, std::uint64_t trial) {
  std::vector<Vertex> order(n);
  draw_order(order, seed, trial);
  return order;
}

}  // namespace grundy
