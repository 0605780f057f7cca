#include "grundy/connected/solve_connected.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <map>
#include <new>
#include <stdexcept>
#include <utility>
#include <vector>

#include "grundy/connected/component_search.hpp"
#include "grundy/engine/memory.hpp"

namespace grundy::connected {
namespace {

// The rest of the time is for an order, in case the proof's own witnesses have none.
constexpr double kShareOfProof = 0.8;

class Solver {
 public:
  Solver(const Graph& graph, const SolveParams& params, const Execution& execution,
         const ComponentBounds::Observer& observer)
      : graph_(graph),
        proof_(params.proof),
        params_(params),
        execution_(execution),
        proved_(static_cast<int>(graph.n())),
        bounds_(graph, [&](int lower, int upper, const std::vector<Vertex>& order) {
          if (observer) observer(lower, proof_.on() ? proved_.load() : upper, order);
        }) {
    params_.problem = Problem::grundy;
    params_.proof = {};
  }

  Solution run() {
    std::optional<SolveResult> proof;
    bool allocation_failed = false;
    try {
      const SpareMemory spare(bytes_for_record(graph_));
      bounds_.tell();
      if (proof_.on()) proof = write_proof();
      if (!proof_.failed()) take_turns();
    } catch (const std::bad_alloc&) {
      allocation_failed = too_large_ = true;
    }

    Solution solution{.certificate = {bounds_.lower(), bounds_.order()}};
    SolveResult& result = solution.result;
    result.best = {{}, bounds_.upper(), bounds_.lower_by(), bounds_.upper_by()};
    result.witness_came_last = bounds_.order_came_last();
    for (const auto& [component, search] : searches_) effort_ += search.effort();
    result.effort = effort_;
    result.allocation_failed = allocation_failed || (proof && proof->allocation_failed);
    if (!decided())
      result.end = too_large_ ? SolveResult::End::too_large : SolveResult::End::out_of_time;
    if (!proof) return solution;

    if (bounds_.upper() < proof->best.upper)
      solution.beyond_proof = {bounds_.upper(), bounds_.upper_by()};
    result.best.upper = proof->best.upper;
    result.best.upper_by = proof->best.upper_by;
    if (decided() && !params_.decided_by(bounds_.lower(), proof->best.upper))
      result.end = proof->end;
    return solution;
  }

 private:
  bool decided() const { return params_.decided_by(bounds_.lower(), bounds_.upper()); }

  ComponentSearch& search_of(std::size_t component) {
    return searches_.try_emplace(component, graph_, component, bounds_, params_, execution_)
        .first->second;
  }

  // A proof is one run of Γ's solver on the whole graph.
  SolveResult write_proof() {
    Budget budget(kShareOfProof * execution_.budget->seconds_left(), execution_.budget);
    SolveParams params = params_;
    params.proof = proof_;
    int followed = 0;
    SolveResult result = solve(graph_, params, {.threads = execution_.threads, .budget = &budget},
                               [&](int lower, int upper, const Witness& witness) {
                                 proved_ = upper;
                                 if (std::exchange(followed, lower) != lower) connect(witness);
                                 bounds_.tell();
                                 if (params.decided_by(bounds_.lower(), upper)) budget.cancel();
                               });
    effort_ += result.effort;
    for (std::size_t component = 0; component < bounds_.components(); ++component)
      bounds_.offer_upper(component, result.best.upper, result.best.upper_by);
    return result;
  }

  // Its part in the component of a top vertex is a witness too.
  void connect(const Witness& witness) {
    if (witness.colors() <= bounds_.lower()) return;
    const std::size_t component = bounds_.component_of(witness.classes.back().front());
    const auto vertices = bounds_.vertices_of(component);
    Witness part;
    for (const auto& color_class : witness.classes) {
      auto& kept = part.classes.emplace_back();
      for (const Vertex v : color_class) {
        if (bounds_.component_of(v) != component) continue;
        kept.push_back(
            static_cast<Vertex>(std::ranges::lower_bound(vertices, v) - vertices.begin()));
      }
    }
    search_of(component).connect(part);
  }

  // The components that may have the most colours go first, and may close the others.
  void take_turns() {
    const auto is_closed = [&](std::size_t component) {
      return bounds_.upper_of(component) < params_.k.value_or(bounds_.lower() + 1);
    };
    std::vector<std::size_t> open;
    for (std::size_t component = 0; component < bounds_.components(); ++component) {
      if (!is_closed(component)) open.push_back(component);
    }
    std::ranges::stable_sort(open, {}, [&](std::size_t each) { return -bounds_.upper_of(each); });
    while (!open.empty()) {
      std::vector<std::size_t> still_open;
      for (const std::size_t component : open) {
        if (decided() || execution_.budget->exhausted()) return;
        if (is_closed(component)) continue;
        ComponentSearch& search = search_of(component);
        search.take_turn(open.size() == 1);
        if (search.is_open() && !search.is_too_large()) {
          still_open.push_back(component);
        } else {
          effort_ += search.effort();
          searches_.erase(component);
        }
      }
      open = std::move(still_open);
      std::erase_if(open, is_closed);
    }
    too_large_ = !decided();
  }

  const Graph& graph_;
  Proof proof_;
  SolveParams params_;
  const Execution& execution_;
  std::atomic<int> proved_;
  ComponentBounds bounds_;
  std::map<std::size_t, ComponentSearch> searches_;
  SolveEffort effort_;
  bool too_large_ = false;
};

}  // namespace

Solution solve_connected(const Graph& graph, const SolveParams& params, const Execution& execution,
                         const ComponentBounds::Observer& observer) {
  if (params.method == Method::sat) throw std::invalid_argument("SAT knows no connected orders");
  return Solver(graph, params, execution, observer).run();
}

}  // namespace grundy::connected
