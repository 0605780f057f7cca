#include "grundy/solver/local_search/repair.hpp"

#include <limits>

#include "grundy/certificate/problem_table.hpp"

namespace grundy::local_search {
namespace {

constexpr int kNoMove = std::numeric_limits<int>::max();
constexpr int kShortestBan = 3;
constexpr int kAnchorStress = 50;
constexpr Vertex kMostRootsToScan = 128;

// The draft forgets after this many increases. The cap keeps their sums within an int.
constexpr std::size_t kStressesForEachWeight = 30;
constexpr std::size_t kMostStresses = 10'000'000;

}  // namespace

Repair::Repair(const Core& core, Problem problem, RepairStyle style, Random& random)
    : core_(core),
      all_dominate_(all_dominate(problem)),
      style_(style),
      random_(random),
      draft_(core, problem),
      history_(core.n()) {}

Steps Repair::start_from(const Coloring& witness) {
  const int colors = std::ranges::max(witness);
  co_yield draft_.aim_at(colors + 1);
  co_yield draft_.load(witness);
  root_ = std::ranges::find(witness, colors) - witness.begin();
}

Steps Repair::run(Work work) {
  for (Work done = 0; done < work && !solved();) {
    if (stresses_ > std::min<std::size_t>(kStressesForEachWeight * draft_.size(), kMostStresses)) {
      stresses_ = 0;
      co_yield draft_.forget();
    }
    const Work taken = take_steps();
    done += taken;
    co_yield taken;
  }
}

Work Repair::take_steps() {
  for (work_ = 0; work_ < Steps::kBetweenPauses && !solved(); work_ += draft_.take_work() + 40) {
    ++step_;
    best_cost_ = kNoMove;
    const std::size_t gaps = draft_.gaps().size();
    const std::size_t clashes = draft_.clashes().size();
    const std::size_t fault = random_.below(faults());
    if (fault < gaps) {
      repair_gap(draft_.gaps()[fault]);
    } else if (fault < gaps + clashes) {
      repair_clash(draft_.clashes()[fault - gaps]);
    } else {
      repair_head(draft_.headless()[fault - gaps - clashes]);
    }
    make_best();
  }
  past_work_ += work_;
  return work_;
}

void Repair::repair_gap(Draft::Gap gap) {
  const auto [v, color] = gap;
  const Vertex end = all_dominate_ ? draft_.candidates(color) : core_.n();
  for (const Vertex u : core_.neighbors(v)) {
    if (u >= end) break;
    const int cost = draft_.leaving(u) + draft_.joining(u, color);
    if (cost > best_cost_) continue;
    consider({u, color, all_dominate_}, all_dominate_ ? cost + draft_.lacking(u, color) : cost);
  }
  work_ += 2 * core_.degree(v);
  if (all_dominate_) {
    consider_colors(v, color);
  } else {
    consider({v, draft_.coloring()[v], false}, draft_.resigning(v));
    consider_as_head(v, color);
  }
  if (best_cost_ >= 0 && shift(color, draft_.coloring()[v])) return;
  if (stuck()) draft_.stress(gap);
}

// Shifts are rationed, since on a large sparse graph one costs as much as many steps.
bool Repair::shift(int low, int high) {
  if (high - low > style_.longest_shift || 4 * shift_work_ > past_work_ + work_) return false;
  const Shift best = draft_.best_shift(low, high);
  if (best.cost < 0) {
    draft_.make(best);
    best_cost_ = kNoMove;
  }
  const Work work = draft_.take_work();
  shift_work_ += work;
  work_ += work;
  return best.cost < 0;
}

void Repair::repair_clash(Edge clash) {
  consider_colors(clash.first, k());
  consider_colors(clash.second, k());
  if (stuck()) draft_.stress(clash, style_.clash_stress);
}

void Repair::repair_head(int color) {
  const Vertex candidates = draft_.candidates(color);
  if (candidates <= kMostRootsToScan || !all_dominate_) {
    for (Vertex v = 0; v < candidates; ++v) consider_as_head(v, color);
  } else {
    // A root from far away would start a new witness and waste the weights.
    if (root_ < candidates) consider_as_head(root_, color);
    for (const Vertex v : core_.neighbors(root_)) {
      if (v >= candidates) break;
      consider_as_head(v, color);
    }
    if (!style_.anchored || best_cost_ == kNoMove) {
      consider_as_head(random_.below(random_.below(candidates) + 1), color);
    }
  }
  if (best_cost_ != kNoMove) root_ = best_.vertex;
  if (stuck() || all_dominate_) draft_.stress_head(color, style_.anchored ? kAnchorStress : 1);
}

void Repair::consider_as_head(Vertex v, int color) {
  const bool member = draft_.coloring()[v] == color;
  const int cost = member ? 0 : draft_.leaving(v) + draft_.joining(v, color);
  work_ += 4;
  if (cost - draft_.vacancy(color) > best_cost_) return;
  consider({v, color, true}, cost + draft_.claiming(v, color));
  work_ += color / 2;
}

void Repair::consider_colors(Vertex v, int highest) {
  const int own = draft_.coloring()[v];
  int cost = draft_.leaving(v);
  consider({v, 0, false}, cost);
  if (all_dominate_) highest = std::min<int>(highest, core_.degree(v) + 1);
  for (int color = 1; color <= highest; ++color) {
    const int vacancy = all_dominate_ ? draft_.vacancy(color) : 0;
    if (color != own)
      consider({v, color, all_dominate_}, cost + draft_.joining(v, color) - vacancy);
    if (all_dominate_) cost += draft_.lacking_just(v, color);
  }
  work_ += 3 * highest;
}

// A vertex may not go straight back. Among equal moves, the vertex that has rested longest goes.
inline void Repair::consider(Move move, int cost) {
  if (cost > best_cost_) return;
  const History& history = history_[move.vertex];
  if (history.banned_until > step_ && history.banned_color == move.color) return;
  if (cost == best_cost_ && history.moved >= history_[best_.vertex].moved) return;
  best_ = move;
  best_cost_ = cost;
}

bool Repair::stuck() {
  stresses_ += best_cost_ >= 0 ? 1 : 0;
  return best_cost_ >= 0;
}

void Repair::make_best() {
  if (best_cost_ == kNoMove || (best_cost_ > 0 && !style_.restless)) return;
  history_[best_.vertex] = {step_, step_ + kShortestBan + random_.below(kShortestBan),
                            draft_.coloring()[best_.vertex]};
  draft_.make(best_);
}

}  // namespace grundy::local_search
