#include "grundy/estimate/outlook.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace grundy::estimate {
namespace {

// Above this degree no single neighbour matters much, so the guess ignores the path.
constexpr Vertex kHubDegree = 32;

// No possible choice counts for less than this share of the best, so that nothing underflows.
constexpr double kLeastShare = 1e-15;

// As a logarithm. So nothing overflows either.
constexpr double kLargestLift = 100;

// The chance that A1 keeps a vertex that has this colour, roughly. A later neighbour in the class
// pushes it out if it is marked; with growth, an earlier one does unless the vertex is marked.
double survival(const TrialLaw& law, Vertex v, int color) {
  if (law.a1 == nullptr) return 1;
  const bool grows = law.tunings.has(Tuning::growth);
  const double mark = law.mark_chance();
  const auto& position = law.a1->degeneracy().position;
  double rivals = 0;
  for (const Vertex u : law.graph.neighbors(v))
    rivals += law.chance(u, color) * (position[u] > position[v] ? mark : grows ? 1 - mark : 0);
  return (grows ? 1 : mark) / (1 + rivals);
}

}  // namespace

Outlook::Outlook(const TrialLaw& law, const Budget& budget)
    : law_(law),
      log_entries_(law.chances.size(), kImpossible),
      offers_(2 * law.graph.m() * law.k),
      log_offered_(law.chances.size()),
      lifts_(law.chances.size()) {
  const WitnessPath empty(law);
  Pace pace(budget);
  for (int color = 1; color <= law.k && !pace.stopped(); ++color) add_color(color, empty, pace);
}

std::size_t Outlook::first_edge(Vertex v) const {
  return law_.graph.neighbors(v).data() - law_.graph.neighbors(0).data();
}

void Outlook::add_color(int color, const WitnessPath& empty, Pace& pace) {
  const Graph& graph = law_.graph;
  Dominators& dominators = dominators_.emplace_back();
  std::vector<double> log_offers(2 * graph.m(), kImpossible);
  std::vector<Vertex> filled(graph.n());  // neighbours are sorted, so each row fills in order
  const ColorList lower = colors_up_to(color - 1);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (pace.stops_after(std::uint64_t{graph.degree(v) + 1} * color)) return;
    const bool listed = (law_.lists[v] & only(color)) != 0;
    double& entry = log_entries_[index(v, color)];
    if (listed) entry = std::log(law_.chance(v, color) * survival(law_, v, color));
    const double dominates = listed ? entry + log_support(empty, v, color) : kImpossible;
    dominators.log_total = log_sum(dominators.log_total, dominates);
    if (dominates != kImpossible && v == law_.twins.first(v)) {
      dominators.vertices.push_back(v);
      dominators.sums.push_back(dominates + std::log(law_.twins.led_by(v).size()));
    }
    for (const Vertex u : graph.neighbors(v)) {
      log_offers[first_edge(u) + filled[u]++] =
          entry + (listed && law_.all_dominate ? log_cover(v, lower, empty, u) : 0);
    }
  }

  const auto largest = [](const std::vector<double>& logs) {
    return logs.empty() ? kImpossible : std::ranges::max(logs);
  };
  const auto relative = [](double log, double log_scale) {
    return log == kImpossible ? 0 : std::max(kLeastShare, std::exp(log - log_scale));
  };
  // The square root evens the draw out, since these guesses know nothing of the path.
  const double best = largest(dominators.sums);
  double sum = 0;
  for (double& value : dominators.sums) value = sum += std::sqrt(relative(value, best));

  const double log_scale = log_scales_.emplace_back(largest(log_offers));
  const double scale = scales_.emplace_back(std::exp(log_scale));
  for (Vertex u = 0; u < graph.n(); ++u) {
    double offered = 0;
    for (std::size_t edge = first_edge(u); edge < first_edge(u) + graph.degree(u); ++edge) {
      offers_[index(edge, color)] = static_cast<float>(relative(log_offers[edge], log_scale));
      offered += offers_[index(edge, color)] * (1 - offered * scale);
    }
    log_offered_[index(u, color)] = std::log(offered) + log_scale;
    lifts_[index(u, color)] = {
        std::exp(std::min(-log_offered_[index(u, color)], kLargestLift)),
        std::exp(std::clamp(log_entry(u, color) - log_scale, std::log(kLeastShare), kLargestLift))};
  }
}

double Outlook::log_head_start(const WitnessPath& path, int color) const {
  if (law_.all_dominate) return 0;
  std::array<double, kMostColors + 1> best;
  std::fill_n(best.begin(), color, 0.0);
  for (const Vertex v : path.choices()) {
    const int own = v == kSkipped ? color : path.color(v);
    if (own >= color) continue;
    // A class that is sure of a dominator gains nothing.
    const double otherwise = dominators(own).log_total;
    if (otherwise < 0 && otherwise != kImpossible)
      best[own] = std::max(best[own], log_support(path, v, own) - otherwise);
  }
  return std::accumulate(best.begin(), best.begin() + color, 0.0);
}

double Outlook::lifted(double offer, Vertex v, int color, ColorList seen) const {
  for (seen &= colors_up_to(color - 1); seen != 0; seen &= seen - 1) {
    offer = std::min(offer * lifts_[index(v, std::countr_zero(seen) + 1)].factor,
                     lifts_[index(v, color)].ceiling);
  }
  return offer;
}

// The colours are given out from the top. Each uses up a share of the neighbours that offer it.
double Outlook::log_cover(Vertex v, ColorList needed, const WitnessPath& path,
                          Vertex without) const {
  // Keeps a neighbour that seems used up from counting as impossible.
  constexpr double kLeastRoom = 0.02;

  if (needed == 0) return 0;
  const auto neighbors = law_.graph.neighbors(v);
  if (std::popcount(needed) > std::ssize(neighbors)) return kImpossible;
  double log = 0;
  if (neighbors.size() > kHubDegree) {
    for (; needed != 0; needed &= needed - 1)
      log += log_offered_[index(v, std::countr_zero(needed) + 1)];
    return log;
  }

  struct Free {
    Vertex vertex;
    const float* offers;
    ColorList barred;
    double room;
    double offer;
  };
  std::array<Free, kHubDegree> free;
  std::size_t count = 0;
  const float* offers = &offers_[index(first_edge(v), 1)];
  for (const Vertex u : neighbors) {
    if (path.color(u) == 0 && u != without) free[count++] = {u, offers, path.seen(u), 1, 0};
    offers += law_.k;
  }

  double product = 1;
  std::uint64_t able = 0;  // the neighbours that offer one of the colours so far
  for (int wanted = 1; needed != 0; ++wanted) {
    const int bit = std::bit_width(needed) - 1;
    needed ^= ColorList{1} << bit;
    double sum = 0;
    double some = 0;
    for (std::size_t i = 0; i < count; ++i) {
      Free& one = free[i];
      one.offer = (one.barred >> bit & 1) != 0 ? 0 : one.offers[bit];
      if (law_.all_dominate && one.offer > 0)
        one.offer = lifted(one.offer, one.vertex, bit + 1, one.barred);
      one.offer *= one.room;
      able |= std::uint64_t{one.offer > 0} << i;
      sum += one.offer;
      some += one.offer * (1 - some * scales_[bit]);
    }
    if (sum == 0 || std::popcount(able) < wanted) return kImpossible;  // Hall's condition
    for (std::size_t i = 0; i < count && needed != 0; ++i)
      free[i].room = std::max(kLeastRoom, free[i].room - free[i].offer / sum);
    product = std::clamp(product * some, 1e-250, 1e250);
    log += log_scales_[bit];
  }
  return log + std::log(product);
}

}  // namespace grundy::estimate
