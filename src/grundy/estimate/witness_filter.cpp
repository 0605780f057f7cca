#include "grundy/estimate/witness_filter.hpp"

#include <algorithm>
#include <numbers>

namespace grundy::estimate {
namespace {

// No promise counts for less than this share of the best, as a logarithm, so that none underflows.
constexpr double kLeastPromise = -600;

// The promise from which a particle is sure to be kept, if about `most` are to be kept in all.
double sure_promise(const std::vector<double>& promises, std::size_t most) {
  for (double sure = std::numeric_limits<double>::infinity();;) {
    std::size_t above = 0;
    double rest = 0;
    for (const double promise : promises) {
      above += promise >= sure ? 1 : 0;
      rest += promise >= sure ? 0 : promise;
    }
    if (above >= most) return sure;
    const double lower = rest / static_cast<double>(most - above);
    if (lower > 0.99 * sure) return sure;
    sure = lower;
  }
}

}  // namespace

void thin(std::vector<Particle>& particles, std::size_t first, std::size_t most, Random& random) {
  const std::span<Particle> all = std::span(particles).subspan(first);
  if (all.size() <= most) return;
  const double best = std::ranges::max(all, {}, &Particle::log_promise).log_promise();
  std::vector<double> promises;
  promises.reserve(all.size());
  for (const Particle& one : all)
    promises.push_back(std::exp(std::max(one.log_promise() - best, kLeastPromise)));

  const double sure = sure_promise(promises, most);
  const double log_sure = std::log(sure) + best;
  double reach = random.unit();
  std::size_t kept = first;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (promises[i] < sure) {
      if ((reach += promises[i] / sure) < 1) continue;
      reach -= 1;
      all[i].log_weight += log_sure - std::max(all[i].log_promise(), best + kLeastPromise);
    }
    particles[kept++] = all[i];
  }
  particles.resize(kept);
}

std::vector<Particle> WitnessFilter::sample(std::size_t width, Random& random, Pace& pace) {
  levels_.resize(path_.demands().size());
  path_.truncate(0);
  places_.clear();
  std::vector<Particle> nodes(1);
  for (int depth = 0; depth < std::ssize(levels_) && !nodes.empty(); ++depth) {
    children_.clear();
    // Bounds the work and the memory of a level.
    const std::size_t most_children = 8 + 4 * width / nodes.size();
    for (std::uint32_t place = 0; place < nodes.size(); ++place) {
      go_to(depth, place);
      Particle node = nodes[place];
      node.parent = place;
      node.choice = kSkipped;
      const std::size_t before = children_.size();
      if (path_.is_open()) {
        branch(node, most_children, random);
      } else {
        children_.push_back(node);
      }
      if (pace.stops_after(128 * (1 + children_.size() - before))) return {};
      thin(children_, before, most_children, random);
    }
    thin(children_, 0, width, random);
    nodes.swap(children_);
    levels_[depth].clear();
    for (const Particle& node : nodes) levels_[depth].push_back({node.parent, node.choice});
  }
  return nodes;
}

void WitnessFilter::go_to(const Particle& leaf) {
  go_to(static_cast<int>(levels_.size()) - 1, leaf.parent);
  path_.push(leaf.choice);
}

// Neighbours in a level share most of their path, so only the end of it changes.
void WitnessFilter::go_to(int depth, std::uint32_t place) {
  const int known = std::min(path_.depth(), static_cast<int>(places_.size()));
  places_.resize(depth);
  int shared = depth;
  for (; shared > 0 && (shared > known || places_[shared - 1] != place); --shared) {
    places_[shared - 1] = place;
    place = levels_[shared - 1][place].parent;
  }
  path_.truncate(shared);
  for (; shared < depth; ++shared) path_.push(levels_[shared][places_[shared]].choice);
}

void WitnessFilter::branch(const Particle& node, std::size_t most, Random& random) {
  const Demand& demand = path_.demands()[path_.depth()];
  const std::size_t first = children_.size();
  chance_sum_ = 0;
  if (demand.parent == kClassDemand) {
    draw_dominators(node, most, random);
  } else {
    for (const Vertex v : law_.graph.neighbors(path_.choices()[demand.parent]))
      add_twins(node, v, 0, random);
  }
  // A colouring that agrees with several children counts once in all.
  const double log_share = chance_sum_ < 0.01 ? 0 : std::log(share_of(chance_sum_));
  for (Particle& child : std::span(children_).subspan(first)) child.log_past += log_share;
}

// All vertices that could dominate the class, if they are few. Else those that the path helps, and
// an even sample of the others.
void WitnessFilter::draw_dominators(const Particle& node, std::size_t most, Random& random) {
  const int color = path_.demands()[path_.depth()].color;
  const std::vector<Vertex>& vertices = outlook_.dominators(color).vertices;
  const std::vector<double>& sums = outlook_.dominators(color).sums;
  for (const Vertex v : path_.choices()) {
    if (v != kSkipped && path_.color(v) == color) add_child(node, v, 0, 1);
  }
  if (vertices.size() <= 2 * most) {
    for (const Vertex v : vertices) add_twins(node, v, 0, random);
    return;
  }
  const auto is_helped = [&](Vertex v) { return (path_.seen(v) & colors_up_to(color - 1)) != 0; };
  path_.for_each_near([&](Vertex v) {
    if (is_helped(v)) add_twins(node, v, 0, random);
  });
  const double stride = sums.back() / static_cast<double>(most);
  const double start = random.unit();
  for (std::size_t point = 0, last = vertices.size(); point < most; ++point) {
    const std::size_t place =
        std::ranges::upper_bound(sums, (start + static_cast<double>(point)) * stride) -
        sums.begin();
    if (place == std::exchange(last, place) || place == vertices.size()) continue;
    const Vertex v = vertices[place];
    if (is_helped(v)) continue;
    const double reach = sums[place] - (place > 0 ? sums[place - 1] : 0);
    add_twins(node, v, std::max(0.0, std::log(stride / reach)), random);
  }
}

// Twins off the path have like subtrees, so a random one stands for them all. Else their copies
// would crowd out every other node. Only the first of the set adds it.
void WitnessFilter::add_twins(const Particle& node, Vertex first, double log_count,
                              Random& random) {
  const std::span<const Vertex> twins = law_.twins.led_by(first);
  const auto spare = std::ranges::count(twins, 0, [&](Vertex v) { return path_.color(v); });
  if (spare == 0) return;
  Vertex v = first;
  if (twins.size() > 1) {
    do v = twins[random.below(twins.size())];
    while (path_.color(v) != 0);
  }
  add_child(node, v, log_count, static_cast<Vertex>(spare));
}

// The child stands for `count` sets of so many twins.
void WitnessFilter::add_child(Particle child, Vertex v, double log_count, Vertex twins) {
  // The outlook misses the vertices that demands will share, so it is believed only in part.
  constexpr double kTrust = 0.8;

  const int depth = path_.depth();
  const Demand& demand = path_.demands()[depth];
  if (!path_.admits(v, demand.color)) return;
  double entry = 0;
  if (path_.color(v) == 0) entry = outlook_.log_entry(v, demand.color);
  if (entry == kImpossible) return;
  const double own = demand.dominates ? outlook_.log_support(path_, v, demand.color) : 0;
  if (own == kImpossible) return;
  entry += log_sides(v, demand.color);
  if (twins > 1) {
    log_count += std::log(twins);
    entry += std::log(share_of(twins * std::exp(entry)));
  }

  path_.push(v);
  double future = own;
  int top = demand.color;
  for (int level = demand.parent; level != kClassDemand; level = path_.demands()[level].parent) {
    top = path_.demands()[level].color;
    future += outlook_.log_support(path_, path_.choices()[level], top);
  }
  if (future != kImpossible) future += outlook_.log_head_start(path_, top);
  path_.truncate(depth);
  if (future == kImpossible) return;
  chance_sum_ += std::exp(entry + own + log_count);
  child.log_weight += log_count;
  child.choice = v;
  child.log_past += entry;
  child.log_future = kTrust * future;
  children_.push_back(child);
}

// Without growth, A1 must spare the vertex's side of each biclique, unless its class is there.
double WitnessFilter::log_sides(Vertex v, int color) const {
  if (law_.a1 == nullptr || law_.tunings.has(Tuning::growth)) return 0;
  double log = 0;
  for (const std::uint32_t side : law_.a1->sides_of(v)) {
    const auto is_there = [&](Vertex u) {
      return u != kSkipped && path_.color(u) == color &&
             std::ranges::count(law_.a1->sides_of(u), side) > 0;
    };
    if (std::ranges::none_of(path_.choices(), is_there)) log -= std::numbers::ln2;
  }
  return log;
}

}  // namespace grundy::estimate
