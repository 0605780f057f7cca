// Improves the bounds on one component, in turns that grow with the time that it has had.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>

#include "grundy/connected/component_bounds.hpp"
#include "grundy/connected/follower.hpp"
#include "grundy/solver/solve.hpp"

namespace grundy::connected {

class ComponentSearch {
 public:
  // `params` are those of the whole graph, for Γ and without a proof.
  ComponentSearch(const Graph& graph, std::size_t component, ComponentBounds& bounds,
                  const SolveParams& params, const Execution& execution);

  // Whether the component can still change the answer, and whether any search can go on there.
  bool is_open() const;
  bool is_too_large() const;

  // `alone` says that no other component waits.
  void take_turn(bool alone);

  // Tries to give a witness for Γ, in the component's own numbers, a connected order.
  void connect(const Witness& witness);

  const SolveEffort& effort() const { return effort_; }

 private:
  int needed() const { return params_.k.value_or(bounds_.lower() + 1); }
  bool is_behind() const { return grundy_lower_ >= needed(); }
  double slice() const;
  Random fresh_random() { return Random(stream_seed(params_.seed, streams_++)); }

  void bound_by_grundy(double seconds);
  void close_gap();
  void search_exactly(bool rising, const Budget& budget);
  void search_locally(const Budget& budget);
  void find_other_witnesses(const Budget& budget);
  void offer(const ColoredOrder& found, std::string_view stage);
  void add_effort(const SolveEffort& effort);

  std::optional<Graph> copy_;  // unless it is the whole graph
  const Graph& graph_;
  std::size_t component_;
  ComponentBounds& bounds_;
  const SolveParams& params_;
  const Execution& execution_;

  double seconds_ = 0;
  std::atomic<std::uint64_t> streams_ = 0;
  std::atomic<int> grundy_lower_ = 0;
  bool grundy_ended_ = false;  // Γ's solver can lower the upper bound no further
  Budget* gap_budget_ = nullptr;

  std::mutex mutex_;
  ColoredOrder best_;
  std::array<Coloring, 2> guides_;  // the last witness for Γ, and the part that its top needs
  SolveEffort effort_;
};

}  // namespace grundy::connected
