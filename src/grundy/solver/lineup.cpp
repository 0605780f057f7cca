#include "grundy/solver/lineup.hpp"

#include <cstddef>
#include <utility>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/solver/bounds.hpp"
#include "grundy/solver/exact/matching_search.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/exact/twin_search.hpp"
#include "grundy/solver/sat/sat_prover.hpp"

namespace grundy {
namespace {

// Up to here the searches on bitsets leave the rooted search nothing to win.
constexpr std::size_t kMostWithoutRoots = 32;

class Lineup {
 public:
  Lineup(Schedule& schedule, Kernel& kernel, const SolveParams& params)
      : schedule_(schedule), kernel_(kernel), params_(params), bytes_(params.memory_bytes / 6) {}

  // True if no other prover is needed.
  bool add_matching() {
    const auto make = exact::matching_provers(kernel_.graph(), kernel_.vertices(), kernel_.budget(),
                                              kernel_.proof());
    if (make) add({.make = *make, .stage = "matching", .most_seats = 1}, 1);
    return make.has_value();
  }

  // For ∂Γ. The search over sets of twins joins in if they shrink the kernel by a quarter.
  void add_twins(Incumbent& incumbent) {
    const Graph& graph = kernel_.graph();
    const std::vector<Vertex> firsts = kernel_.first_twins();
    if (firsts.size() == kernel_.vertices().size()) return;
    const int stair = stair_factor(graph, firsts, kernel_.budget());
    kernel_.proof().bound(stair, kByStairOfTwins);
    incumbent.offer_upper(stair, "twins");
    if (firsts.size() > exact::kMostTwinSets || 4 * firsts.size() > 3 * kernel_.vertices().size()) {
      return;
    }
    bytes_ = bytes_ * 3 / 4;
    add_unproved({.make = exact::twin_provers(graph, kernel_.twin_sets(), 2 * bytes_),
                  .stage = "twins",
                  .weight = 3});
  }

  void add_exact() {
    const bool one_root = has_one_root(params_.problem);
    const std::size_t size = kernel_.vertices().size();
    if (size <= exact::kMostBitVertices) {
      add({exact::top_down_provers(kernel_, 2 * bytes_)}, 0.5);
      if (all_dominate(params_.problem)) add({exact::peeling_provers(kernel_, bytes_)}, 1);
    }
    if (size > (one_root ? kMostWithoutRoots : exact::kMostBitVertices)) {
      const auto rooted =
          exact::rooted_provers(kernel_, (size > exact::kMostBitVertices ? 4 : 1) * bytes_);
      add({rooted.roots}, 0.5);
      if (one_root) schedule_.add({rooted.shaving});
    }
  }

  void add_sat(std::optional<Kernel>& apart, int threads) {
    const int shares = params_.method == Method::portfolio ? 2 : params_.k ? 6 : 3;
    Kernel& kernel = params_.proof.on() ? apart.emplace(kernel_.apart()) : kernel_;
    add_unproved({.make = sat::sat_provers(kernel, params_.seed, shares * bytes_, threads),
                  .method = Method::sat,
                  .stage = "sat"});
  }

 private:
  // For a prover that writes no proof. Where one is asked for, it only supplies witnesses.
  void add_unproved(ProverPlan plan) {
    plan.refutes = !params_.proof.on();
    if (!plan.refutes) plan.weight = 0.25;
    add(std::move(plan), 1);
  }

  // Without the local search, a second prover of the kind works up from the lower bound.
  void add(ProverPlan plan, double rising_weight) {
    schedule_.add(plan);
    if (params_.method == Method::portfolio || params_.k) return;
    plan.aim = Aim::rising;
    plan.weight = rising_weight;
    schedule_.add(std::move(plan));
  }

  Schedule& schedule_;
  Kernel& kernel_;
  const SolveParams& params_;
  std::size_t bytes_;  // the provers take six of these at most; eight with the twins' search
};

}  // namespace

void line_up_provers(Schedule& schedule, Kernel& kernel, std::optional<Kernel>& apart,
                     const SolveParams& params, int threads, Incumbent& incumbent) {
  Lineup lineup(schedule, kernel, params);
  if (params.searches_exactly()) {
    if (lineup.add_matching()) return;
    if (!all_dominate(params.problem)) lineup.add_twins(incumbent);
    lineup.add_exact();
  }
  if (params.method != Method::exact) lineup.add_sat(apart, threads);
}

}  // namespace grundy
