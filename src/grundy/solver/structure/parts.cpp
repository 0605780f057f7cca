#include "grundy/solver/structure/parts.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <mutex>
#include <unordered_set>
#include <vector>

#include "grundy/engine/workers.hpp"
#include "grundy/solver/structure/part_bounds.hpp"
#include "grundy/support/random.hpp"

namespace grundy {
namespace {

// The first round leaves time to set up the searches, which is linear in the part.
constexpr double kFirstRoundSeconds = 0.004;
constexpr double kFirstRoundSecondsForEachEdge = 1e-6;
constexpr double kGrowthOfRounds = 3;

// While a part is copied: its list of edges, and the graph's arrays as they are sorted.
constexpr std::size_t kCopyBytesForEachEdge = 32;

// Copying this many edges takes about 10 ms.
constexpr std::size_t kEdgesCopiedAtOnce = 100'000;

class Rounds {
 public:
  Rounds(const Graph& graph, const Decomposition& tree, const SolveParams& params,
         const Execution& execution, Incumbent& incumbent, const PartSolver& solve_part)
      : graph_(graph),
        tree_(tree),
        params_(params),
        threads_(execution.threads),
        budget_(Budget::kForever, execution.budget),
        solve_part_(solve_part),
        bounds_(graph, tree, params, incumbent) {}

  SolveProgress run() {
    for (bool last = false; !last && !budget_.exhausted(); ++round_) {
      std::vector<std::size_t> parts = bounds_.open_parts();
      std::erase_if(parts, [&](std::size_t part) { return too_large_.contains(part); });
      if (parts.empty()) {
        progress_.too_large = !too_large_.empty();
        break;
      }
      play(parts);
      last = parts.size() == 1 && !too_large_.contains(parts[0]) && bounds_.need(parts[0]);
    }
    return progress_;
  }

 private:
  void play(const std::vector<std::size_t>& parts) {
    // Parts need no locks between them, so each gets one thread if there are enough.
    const int workers = parts.size() >= static_cast<std::size_t>(threads_) ? threads_ : 1;
    std::atomic<std::size_t> next = 0;
    run_workers(workers, [&](int /*worker*/) {
      for (std::size_t at = 0; (at = next++) < parts.size() && !budget_.exhausted();) {
        const double turns_left = std::ceil(static_cast<double>(parts.size() - at) / workers);
        try {
          take_turn(parts[at], workers, turns_left, parts.size() == 1);
        } catch (...) {
          budget_.cancel();
          throw;
        }
      }
    });
  }

  double turn_seconds(const Graph& part, double turns_left) const {
    const double first = kFirstRoundSeconds +
                         kFirstRoundSecondsForEachEdge * static_cast<double>(part.n() + part.m());
    const double own = first * std::pow(kGrowthOfRounds, round_);
    const double share = budget_.seconds_left() / turns_left;
    // Most parts need far less than a first turn. Later, a next round that could be no longer than
    // this one is added to it.
    return round_ == 0 || share > 2 * kGrowthOfRounds * own ? own : std::max(first, share);
  }

  void take_turn(std::size_t index, int workers, double turns_left, bool alone) {
    const auto need = bounds_.need(index);
    if (!need) return;
    const Graph part = tree_.subgraph(graph_, tree_.nodes[index]);
    SolveParams params = params_;
    params.k = need->k;
    params.floor = need->floor;
    params.seed = round_ == 0 ? params.seed : stream_seed(params.seed, round_);
    params.memory_bytes /= workers;
    params.memory_bytes -= std::min(params.memory_bytes / 2, kCopyBytesForEachEdge * part.m());

    Budget budget(alone ? Budget::kForever : turn_seconds(part, turns_left), &budget_);
    Incumbent incumbent(bounds_.known(index), [&](int lower, int upper, const Witness&) {
      bounds_.improve(index, incumbent.as_observed());
      if (params.decided_by(lower, upper)) budget.cancel();
    });
    params.proof =
        params_.proof.open_part(tree_.vertices[tree_.nodes[index].begin], incumbent.upper());
    const SolveProgress progress =
        solve_part_(part, params, {.threads = threads_ / workers, .budget = &budget}, incumbent);
    params.proof.close_part();
    const std::lock_guard lock(mutex_);
    progress_.effort += progress.effort;
    if (progress.too_large) too_large_.insert(index);
  }

  const Graph& graph_;
  const Decomposition& tree_;
  const SolveParams& params_;
  int threads_;
  Budget budget_;
  const PartSolver& solve_part_;
  PartBounds bounds_;
  int round_ = 0;
  std::mutex mutex_;
  SolveProgress progress_;
  std::unordered_set<std::size_t> too_large_;
};

}  // namespace

bool is_worth_solving_in_parts(const Graph& graph, const Decomposition& tree,
                               const SolveParams& params) {
  if (tree.nodes.size() == 1) return false;
  std::size_t all = 0;
  std::size_t largest = 0;
  bool joins = false;
  for (const Decomposition::Node& node : tree.nodes) {
    joins = joins || node.kind == Decomposition::Kind::join;
    if (node.kind != Decomposition::Kind::part) continue;
    const auto vertices = tree.vertices_of(node);
    std::size_t ends = 0;
    for (const Vertex v : vertices) {
      ends += std::min<std::size_t>(graph.degree(v), vertices.size() - 1);
    }
    all += ends / 2;
    largest = std::max(largest, ends / 2);
  }
  if (largest <= kEdgesCopiedAtOnce) return true;
  // The searches lose little to small components beside a giant one.
  return (joins || 10 * largest < 9 * all) && kCopyBytesForEachEdge * largest < params.memory_bytes;
}

SolveProgress solve_in_parts(const Graph& graph, const Decomposition& tree,
                             const SolveParams& params, const Execution& execution,
                             Incumbent& incumbent, const PartSolver& solve_part) {
  return Rounds(graph, tree, params, execution, incumbent, solve_part).run();
}

}  // namespace grundy
