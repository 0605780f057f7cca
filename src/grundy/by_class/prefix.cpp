#include "grundy/by_class/prefix.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "grundy/engine/index_space.hpp"
#include "grundy/support/random.hpp"

namespace grundy {
namespace {

// Where a function has few unions, several share a batch.
struct BatchLayout {
  explicit BatchLayout(const CoverFreeFamily& family)
      : functions(std::max<std::uint64_t>(kLanes / family.unions(), 1)),
        function_runs((family.splitter().size() + functions - 1) / functions),
        union_runs((family.unions() + kLanes - 1) / kLanes) {}

  std::uint64_t functions;
  std::uint64_t function_runs;
  std::uint64_t union_runs;
};

// For the places 0, 1, 2, ... among the eligible vertices: the lanes whose class holds it.
class PlaceLanes {
 public:
  // Lane i has the class `first + i`.
  PlaceLanes(const ClassList& classes, std::size_t first, int lanes)
      : range_(classes.range), table_(classes.functions.size() * range_) {
    for (int lane = 0; lane < lanes; ++lane) {
      const std::size_t start = classes.function_of(first + lane) * range_;
      for (const std::uint32_t bucket : classes[first + lane]) table_[start + bucket].set(lane);
    }
    if (classes.functions.front().stages[1].digits > 1) {
      fold_second_stage(classes.functions);
    } else {
      for (const Splitter::Function& function : classes.functions) rows_.emplace_back(function);
    }
  }

  Plane next() {
    Plane lanes{};
    const Plane* row = table_.data();
    for (Splitter::FirstValues& values : rows_) {
      lanes = lanes | row[values.next()];
      row += range_;
    }
    return lanes;
  }

 private:
  // Functions with the same first stage then share a row, so a vertex costs fewer look-ups.
  void fold_second_stage(std::span<const Splitter::Function> functions) {
    const std::vector<Plane> of_bucket = std::exchange(table_, {});
    const std::size_t buckets = std::exchange(range_, functions.front().stages[0].range);
    std::vector<std::uint32_t> points;
    for (std::size_t f = 0; f < functions.size(); ++f) {
      const std::size_t row = std::ranges::find(points, functions[f].points[0]) - points.begin();
      if (row == points.size()) {
        points.push_back(functions[f].points[0]);
        rows_.emplace_back(functions[f]);
        table_.resize(rows_.size() * range_);
      }
      for (std::uint32_t value = 0; value < range_; ++value) {
        Plane& lanes = table_[row * range_ + value];
        lanes = lanes | of_bucket[f * buckets + functions[f].second(value)];
      }
    }
  }

  std::size_t range_;
  std::vector<Plane> table_;  // for each row, the lanes of each of its range_ values
  std::vector<Splitter::FirstValues> rows_;
};

}  // namespace

std::uint64_t batches_of(const CoverFreeFamily& family) {
  if (family.size() == IndexSpace::kReach) return IndexSpace::kReach;
  const BatchLayout layout(family);
  return layout.function_runs * layout.union_runs;
}

// The functions change fastest, so that a search does not dwell on one that merges its witness.
ClassList batch_of(const CoverFreeFamily& family, std::uint64_t index) {
  const BatchLayout layout(family);
  const Splitter& splitter = family.splitter();
  ClassList classes{.range = splitter.range()};
  const std::uint64_t first_function = index % layout.function_runs * layout.functions;
  for (std::uint64_t f = first_function;
       f < std::min(first_function + layout.functions, splitter.size()); ++f)
    classes.functions.push_back(splitter[f]);
  const std::uint64_t first = index / layout.function_runs % layout.union_runs * kLanes;
  for (std::uint64_t i = first; i < std::min(first + kLanes, family.unions()); ++i) {
    for (std::size_t f = 0; f < classes.functions.size(); ++f) {
      family.append_union(i, classes.buckets);
      classes.end_class();
    }
  }
  return classes;
}

std::uint32_t WitnessShape::vertices_below(int color) const {
  return static_cast<std::uint32_t>(std::reduce(sizes.begin(), sizes.begin() + color - 1));
}

double WitnessShape::colorings_log10() const {
  std::array<double, kMostColors + 1> with_choices{};
  for (const ColorList list : lists) ++with_choices[std::popcount(list | 1)];
  double sum = 0;
  for (int choices = 2; choices <= k(); ++choices)
    sum += with_choices[choices] * std::log10(choices);
  return sum;
}

std::uint64_t WitnessShape::fingerprint() const {
  std::uint64_t hash = all_dominate ? 1 : 0;
  for (const std::uint64_t size : sizes) hash = stream_seed(hash, size);
  for (Vertex v = 0; v < graph.n(); ++v) {
    hash = stream_seed(stream_seed(hash, lists[v]), graph.degree(v));
    for (const Vertex u : graph.neighbors(v)) hash = stream_seed(hash, u);
  }
  return hash;
}

CoverFreeFamily WitnessShape::family(int color, std::size_t n) const {
  return {static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(sizes[color - 1]),
          vertices_below(color)};
}

Prefix::Prefix(const WitnessShape& shape)
    : shape_(shape), color_(shape.k()), colors_(shape.graph.n(), kOpen) {
  find_eligible();
}

Prefix::Prefix(const Prefix& parent, const ClassList& classes, std::size_t number)
    : shape_(parent.shape_),
      color_(parent.color_ - 1),
      colors_(parent.colors_),
      groups_(parent.groups_) {
  const Splitter::Function& function = classes.functions[classes.function_of(number)];
  Splitter::FirstValues values(function);
  const bool each_dominates = shape_.all_dominate && classes.exact;
  for (std::uint32_t place = 0; place < parent.eligible_.size(); ++place) {
    if (std::ranges::count(classes[number], function.second(values.next())) == 0) continue;
    colors_[parent.eligible_[place]] = static_cast<std::uint8_t>(parent.color_);
    candidates_.push_back({parent.eligible_[place], each_dominates ? groups_++ : groups_});
  }
  if (!each_dominates) ++groups_;
  candidates_.insert(candidates_.end(), parent.candidates_.begin(), parent.candidates_.end());
  keep_candidates();
  if (!dead_) find_eligible();
}

// A dominator has a neighbour in each lower class that is chosen. For the other colours it has
// distinct open neighbours, so their lists meet Hall's condition.
bool Prefix::can_dominate(Vertex v, int color) const {
  const int open_colors = std::min(color - 1, color_);
  const ColorList open_list = colors_up_to(open_colors);
  ColorList missing = colors_up_to(color - 1);
  std::array<int, kMostColors + 1> with_top;
  std::fill_n(with_top.begin(), open_colors + 1, 0);
  for (const Vertex u : shape_.graph.neighbors(v)) {
    if (colors_[u] == kOpen) {
      const ColorList list = shape_.lists[u] & open_list;
      missing &= ~list;
      ++with_top[std::bit_width(list)];
    } else if (colors_[u] != kUnused) {
      missing &= ~(ColorList{1} << (colors_[u] - 1));
    }
    if (missing == 0 && with_top[open_colors] >= open_colors) return true;
  }
  for (int top = open_colors, count = 0; top >= 1; --top) {
    count += with_top[top];
    if (count <= open_colors - top) return false;
  }
  return missing == 0;
}

bool Prefix::has_higher_neighbor(Vertex v) const {
  return std::ranges::any_of(shape_.graph.neighbors(v), [&](Vertex u) {
    return colors_[u] > colors_[v] && colors_[u] != kUnused;
  });
}

// For Γ a vertex that is no candidate is not in the witness at all, and loses its colour. So does
// one below the root that has no candidate as its parent.
void Prefix::keep_candidates() {
  std::size_t kept = 0;
  for (const Candidate candidate : candidates_) {
    if (can_dominate(candidate.vertex, colors_[candidate.vertex])) {
      candidates_[kept++] = candidate;
    } else if (shape_.all_dominate) {
      colors_[candidate.vertex] = kUnused;
    }
  }
  candidates_.resize(kept);
  if (shape_.all_dominate) {
    for (std::size_t number = kept; number-- > 0;) {
      const Vertex v = candidates_[number].vertex;
      if (colors_[v] < shape_.k() && !has_higher_neighbor(v)) colors_[v] = kUnused;
    }
    std::erase_if(candidates_, [&](Candidate c) { return colors_[c.vertex] == kUnused; });
  }
  // The candidates of a group stand together.
  std::uint32_t groups_left = 0;
  for (std::size_t number = 0; number < candidates_.size(); ++number) {
    if (number == 0 || candidates_[number].group != candidates_[number - 1].group) ++groups_left;
  }
  dead_ = groups_left < groups_;
}

// A vertex of a minimal witness is its class's own dominator, or the neighbour of a higher one.
void Prefix::find_eligible() {
  const Graph& graph = shape_.graph;
  std::vector<std::uint8_t> serves(graph.n());
  for (const Candidate candidate : candidates_) {
    for (const Vertex u : graph.neighbors(candidate.vertex)) serves[u] = 1;
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (colors_[v] != kOpen || (shape_.lists[v] >> (color_ - 1) & 1) == 0) continue;
    if (serves[v] != 0 ? !shape_.all_dominate || can_dominate(v, color_)
                       : has_own_dominator() && can_dominate(v, color_))
      eligible_.push_back(v);
  }
}

void Prefix::write(const ClassList& classes, std::size_t first, int lanes, const Budget& budget,
                   ColorPlanes& planes) const {
  PlaceLanes place_lanes(classes, first, lanes);
  const Plane all = Plane::range(0, kLanes);
  std::uint32_t place = 0;
  for (Vertex v = 0; v < planes.n(); ++v) {
    if (v % 4096 == 4095 && budget.exhausted()) return;
    Plane* const own = planes.of(v);
    std::fill_n(own, planes.k(), Plane{});
    if (colors_[v] == kOpen) {
      if (place < eligible_.size() && eligible_[place] == v) {
        own[1] = place_lanes.next();
        ++place;
      }
      if ((shape_.lists[v] >> (color_ - 2) & 1) != 0) own[0] = all.without(own[1]);
    } else if (colors_[v] != kUnused) {
      own[colors_[v] - color_ + 1] = all;
    }
  }
}

}  // namespace grundy
