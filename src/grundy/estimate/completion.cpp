#include "grundy/estimate/completion.hpp"

#include <algorithm>
#include <numeric>

#include "grundy/last_fit/one_trial.hpp"

namespace grundy::estimate {
namespace {

constexpr int kMarked = 1;
constexpr std::array kFairCoin{0.5, 0.5};

// A biclique's coin has this value where the class loses that side.
int dropping(std::uint32_t side) { return 1 + static_cast<int>(side % 2); }

}  // namespace

Completion::Completion(const TrialLaw& law, const Outlook& outlook)
    : law_(law), outlook_(outlook), share_(law), odds_(law.chances), coloring_(law.graph.n()) {
  for (Vertex v = 0; v < law.graph.n(); ++v) draws_.add(&odds_[std::size_t{v} * law.k], law.k);
  if (law.a1 == nullptr) return;
  mark_odds_ = {law.mark_chance(), 1 - law.mark_chance()};
  for (Vertex v = 0; v < law.graph.n(); ++v) draws_.add(mark_odds_.data(), 2);
  for (std::size_t coin = 0; coin < law.a1->bicliques().size() * law.k; ++coin)
    draws_.add(kFairCoin.data(), 2);
}

double Completion::log_part(const WitnessPath& leaf, Random& random, Pace& pace) {
  const Graph& graph = law_.graph;
  pace.stops_after(4 * (graph.n() + graph.m()));
  std::vector<Vertex> members;
  for (int level = 0; level < leaf.depth(); ++level) {
    const Vertex v = leaf.choices()[level];
    if (v != kSkipped && leaf.level_of(v) == level) members.push_back(v);
  }
  draws_.undo(0);
  tilt(leaf);

  double log = 0;
  for (const Vertex v : members) {
    double chance = draws_.force(v, leaf.color(v));
    // Without growth, A1 keeps only a marked vertex whose sides are spared.
    if (law_.a1 != nullptr && !law_.tunings.has(Tuning::growth)) {
      chance *= draws_.force(mark_of(v), kMarked);
      for (const std::uint32_t side : law_.a1->sides_of(v))
        log += std::log(draws_.force(coin_of(side, leaf.color(v)), dropping(side ^ 1)));
    }
    log += std::log(chance);
  }
  for (const Vertex v : members) {
    if (law_.a1 == nullptr) break;
    log += log_survival(v, leaf.color(v), random);
    if (log == kImpossible || pace.stops_after(64 * graph.degree(v))) return kImpossible;
  }

  for (Vertex v = 0; v < graph.n(); ++v) coloring_[v] = draws_.finish(v, random);
  log += log_tilt_weight(coloring_);
  const auto is_held = [&](Vertex v) { return coloring_[v] == leaf.color(v); };
  if (law_.a1 != nullptr && !(run_a1(coloring_, random) && std::ranges::all_of(members, is_held)))
    return kImpossible;
  return log + share_.log_share(leaf, coloring_, pace);
}

// A second neighbour that can meet a demand halves the leaf's share. So colourings without such
// rivals count for more, and are drawn more often.
void Completion::tilt(const WitnessPath& leaf) {
  const std::size_t k = law_.k;
  for (const Vertex v : tilted_) std::copy_n(&law_.chances[v * k], k, &odds_[v * k]);
  tilted_.clear();
  for (int level = 0; level < leaf.depth(); ++level) {
    const auto [parent, color, dominates] = leaf.demands()[level];
    if (parent == kClassDemand || leaf.choices()[level] == kSkipped) continue;
    rivals_.clear();
    double expected = 0;
    for (const Vertex v : law_.graph.neighbors(leaf.choices()[parent])) {
      if (leaf.color(v) != 0 || !leaf.admits(v, color)) continue;
      double log = outlook_.log_entry(v, color);
      if (dominates && log != kImpossible) log += outlook_.log_support(leaf, v, color);
      // Another set of twins is one rival, however many of it have the colour.
      const Vertex first = law_.twins.first(v);
      if (first != law_.twins.first(leaf.choices()[level])) {
        const auto others = static_cast<double>(law_.twins.led_by(first).size() - 1);
        log -= others * law_.chance(v, color);
      }
      const double chance = std::exp(log);
      if (chance > 0.005) rivals_.emplace_back(v, chance / law_.chance(v, color));
      expected += chance;
    }
    // Among many rivals, one more costs less.
    for (const auto& [v, able] : rivals_) {
      odds_[v * k + color - 1] *= 1 - able / (2 + expected / 2);
      tilted_.push_back(v);
    }
  }
  std::ranges::sort(tilted_);
  tilted_.erase(std::ranges::unique(tilted_).begin(), tilted_.end());
}

// The colouring's true chance over its tilted one.
double Completion::log_tilt_weight(const Coloring& coloring) const {
  double log = 0;
  for (const Vertex v : tilted_) {
    const auto odds = std::span(odds_).subspan(std::size_t{v} * law_.k, law_.k);
    log += std::log(law_.chance(v, coloring[v]) * std::reduce(odds.begin(), odds.end()) /
                    odds[coloring[v] - 1]);
  }
  return log;
}

std::size_t Completion::coin_of(std::uint32_t side, int color) const {
  return 2 * std::size_t{law_.graph.n()} + std::size_t{side / 2} * law_.k + color - 1;
}

// A1 would seldom keep all of a witness by luck. So the draws near each vertex are repeated until
// it has stayed in its class a few times. The first such draws stand, and the number of tries gives
// an unbiased estimate of their chance (inverse binomial sampling).
double Completion::log_survival(Vertex v, int color, Random& random) {
  constexpr int kPasses = 12;
  constexpr int kMostTries = 400;
  constexpr int kDepth = 4;

  const std::size_t before = draws_.answers();
  Random first_pass = random;
  int passes = 0;
  int tries = 0;
  for (; passes < kPasses && tries < kMostTries; ++tries) {
    if (passes == 0) first_pass = random;
    passes += is_grown(v, color, kDepth, true, random) ? 1 : 0;
    if (draws_.answers() == before) return std::log(passes);
    draws_.undo(before);
  }
  is_grown(v, color, kDepth, true, first_pass);
  return std::log(passes == kPasses ? (passes - 1.0) / (tries - 1) : 1.0 * passes / tries);
}

// Whether the vertex is marked and in Z_j - D_j, as in one_trial.
bool Completion::is_marked_in(Vertex v, int color, Random& random) {
  const auto is_dropped = [&](std::uint32_t side) {
    return draws_.is(coin_of(side, color), dropping(side), random);
  };
  return draws_.is(v, color, random) && draws_.is(mark_of(v), kMarked, random) &&
         std::ranges::none_of(law_.a1->sides_of(v), is_dropped);
}

// Whether it is in Y_j before growth.
bool Completion::is_kept(Vertex v, int color, Random& random) {
  const auto& position = law_.a1->degeneracy().position;
  const auto blocks = [&](Vertex u) {
    return position[u] > position[v] && is_marked_in(u, color, random);
  };
  return is_marked_in(v, color, random) &&
         std::ranges::none_of(law_.a1->rest().neighbors(v), blocks);
}

// Whether a vertex of this colour is in Y_j at the end, as far as `depth` steps from it can tell.
bool Completion::is_grown(Vertex v, int color, int depth, bool if_unsure, Random& random) {
  if (is_kept(v, color, random)) return true;
  if (!law_.tunings.has(Tuning::growth)) return false;
  if (depth == 0) return if_unsure;
  const auto& position = law_.a1->degeneracy().position;
  return std::ranges::none_of(law_.graph.neighbors(v), [&](Vertex u) {
    if (!draws_.is(u, color, random)) return false;
    return position[u] < position[v] ? is_grown(u, color, depth - 1, !if_unsure, random)
                                     : is_kept(u, color, random);
  });
}

// The real trial has the last word. Where it succeeds, the colouring becomes its sets Y_j.
bool Completion::run_a1(Coloring& coloring, Random& random) {
  TrialDraws trial{.color = coloring};
  for (Vertex v = 0; v < law_.graph.n(); ++v)
    trial.marked.push_back(draws_.finish(mark_of(v), random) == kMarked);
  for (int color = 1; color <= law_.k; ++color) {
    auto& drops_left = trial.drops_left.emplace_back();
    for (std::uint32_t left = 0; left < 2 * law_.a1->bicliques().size(); left += 2)
      drops_left.push_back(draws_.finish(coin_of(left, color), random) == dropping(left));
  }
  const auto sets = one_trial(*law_.a1, law_.k, law_.tunings, trial);
  if (!sets) return false;
  std::ranges::fill(coloring, 0);
  for (int color = 1; color <= law_.k; ++color) {
    for (const Vertex v : sets->classes[color - 1]) coloring[v] = color;
  }
  return true;
}

}  // namespace grundy::estimate
