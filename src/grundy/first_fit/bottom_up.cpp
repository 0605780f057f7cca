#include "grundy/first_fit/bottom_up.hpp"

#include <bit>
#include <new>

#include "grundy/families/subsets.hpp"
#include "grundy/first_fit/grundy_tree.hpp"

namespace grundy {
namespace {

// Most witnesses in sparse graphs show at the first width. Each round then costs enough more than
// the one before that all earlier ones together add little.
constexpr std::size_t kFirstWidth = 32;
constexpr std::size_t kWidening = 8;

// Dominance takes quadratic time up to here. In a sample it only has to notice that all sets are
// alike, as the leaves of a hub often are.
constexpr std::size_t kCompared = 2048;
constexpr std::size_t kComparedInSample = 4;

// Sets are numbered in 32 bits.
constexpr std::size_t kWidest = std::size_t{1} << 31;

}  // namespace

FamilyTable::FamilyTable(const ColoredGraph& colored, std::pmr::memory_resource* memory)
    : colored_(colored), slots_(memory) {
  if (colored.graph.n() > Labelled::kMostVertices) throw std::bad_alloc();
  slots_.resize(std::size_t{colored.graph.n()} * colored.k());
  restart();
}

void FamilyTable::restart() {
  first_round_ = ++round_;
  width_ = kFirstWidth;
}

void FamilyTable::widen() {
  if (width_ > SIZE_MAX / kWidening) throw std::bad_alloc();
  ++round_;
  width_ *= kWidening;
}

BottomUp::BottomUp(const ColoredGraph& colored, const RepresentativeRule& rule, FamilyTable& table,
                   std::pmr::memory_resource* memory)
    : colored_(colored),
      table_(table),
      uses_dominance_(rule.tunings.has(Tuning::dominance)),
      dominance_(colored),
      representer_(colored, rule, memory),
      lasting_(memory),
      passing_(memory),
      children_(memory),
      branch_(memory),
      combined_(memory),
      unions_(memory),
      repeats_(memory) {}

void BottomUp::make_leaf(Labelled root, FamilyTable::Entry& entry, Pace& pace) {
  pace.stops_after(colored_.graph.degree(root.vertex()) + 4);
  struct Leaf {
    LabelledSet set;
    Labelled member;
  };
  Leaf& leaf = *lasting_.take<Leaf>(1);
  leaf = {{{&leaf.member, 1}, forbidden_by(colored_, root)}, root};
  entry = {{&leaf.set, 1}, true};
}

void BottomUp::make(Labelled root, FamilyTable::Entry& entry, FamilyCounters& counters,
                    Pace& pace) {
  const int z = root.label();
  if (pace.stops_after(std::uint64_t{colored_.graph.degree(root.vertex())} * z + 16)) return;

  // From the highest label down, since that is the likeliest to have no set at all.
  const std::size_t bottom = children_.size();
  std::array<std::size_t, Labelled::kMostLabels + 1> end_of;
  std::array<bool, Labelled::kMostLabels> all_children;
  end_of[z] = bottom;
  for (int child = z - 1; child >= 1; --child) {
    all_children[child] = gather_children(root.vertex(), child, counters, pace);
    end_of[child] = children_.size();
    if (end_of[child] > end_of[child + 1] && !pace.stopped()) continue;
    children_.resize(bottom);
    entry.whole = all_children[child];
    return;
  }

  // The sets below have lower labels only, so v clashes with none of them, and is added last.
  passing_.clear();
  bool whole = true;
  for (int child = 1; child < z && (child == 1 || !combined_.empty()); ++child) {
    // F_{z,v,z'}. Repair: all that is outside the z'-subtree must still fit, its siblings included.
    // The paper prints the smaller q*_z, which is zero at the root and loses witnesses.
    const std::span children(&children_[end_of[child + 1]], end_of[child] - end_of[child + 1]);
    const bool whole_branch = unite(root.vertex(), children, pace) && all_children[child];
    reduce(branch_, whole_branch, z, child, child, counters, pace);
    if (child == 1 || branch_.empty()) {
      combined_.swap(branch_);
      whole = whole_branch;
      continue;
    }
    // Combine and reduce. Nothing is outside the whole tree, so any one set represents it.
    whole = star(z == colored_.k() && child == z - 1, pace) && whole_branch && whole;
    reduce(unions_, whole, z, 1, child, counters, pace);
    combined_.swap(unions_);
  }
  children_.resize(bottom);
  if (z == colored_.k() && !combined_.empty()) combined_.resize(1);
  entry = {plus_root(root, pace), whole};
}

// It takes a round's worth more children than the width, since each may give only one set.
bool BottomUp::gather_children(Vertex v, int label, FamilyCounters& counters, Pace& pace) {
  const ConstBits color_class = colored_.color_class(label);
  const std::size_t bottom = children_.size();
  bool all = true;
  const auto neighbors = colored_.graph.neighbors(v);
  for (std::size_t first = 0; first < neighbors.size(); first += 64) {
    // Without a branch on each neighbour's colour, which no processor foresees.
    std::uint64_t in_class = 0;
    for (std::size_t i = std::min(neighbors.size(), first + 64); i-- > first;)
      in_class = 2 * in_class + (has_bit(color_class, neighbors[i]) ? 1 : 0);
    for (; in_class != 0; in_class &= in_class - 1) {
      const Vertex u = neighbors[first + std::countr_zero(in_class)];
      if (children_.size() - bottom == kWidening * table_.width() || pace.stopped()) return false;
      const FamilyTable::Entry& below = family_of({u, label}, counters, pace);
      all &= below.whole;
      if (!below.sets.empty()) children_.push_back(below.sets);
    }
  }
  return all;
}

// branch = the union of the children's families. A set that has v under a lower label is part of no
// witness, and goes.
bool BottomUp::unite(Vertex v, std::span<const Sets> children, Pace& pace) {
  std::size_t total = 0;
  for (const Sets family : children) total += family.size();
  const bool all = total <= std::max(table_.width(), children.size());
  const std::size_t share =
      all ? total : std::max<std::size_t>(table_.width() / children.size(), 1);
  branch_.clear();
  for (const Sets family : children) {
    const bool sampled = family.size() > share;
    const Scatter order = sampled ? Scatter(family.size()) : Scatter();
    for (std::size_t i = 0; i < std::min(share, family.size()); ++i) {
      const LabelledSet& set = family[sampled ? order(i) : i];
      if (pace.stops_after(set.members.size())) return false;
      bool has_v = false;
      for (const Labelled x : set.members) has_v |= x.vertex() == v;
      if (!has_v) branch_.push_back(set);
    }
  }
  return all;
}

// unions = combined ⋆ branch.
bool BottomUp::star(bool one_suffices, Pace& pace) {
  const std::uint64_t pairs = std::uint64_t{combined_.size()} * branch_.size();
  const bool all = pairs <= table_.width();
  // Pair number i * stride, as a place in each family. A stride of 1 takes them in order.
  const std::uint64_t stride = all && !one_suffices ? 1 : Scatter(pairs)(0);
  const std::size_t step_a = stride == 1 ? 0 : stride / branch_.size();
  const std::size_t step_b = stride - step_a * branch_.size();
  unions_.clear();
  std::size_t a = 0;
  std::size_t b = 0;
  for (std::uint64_t left = std::min<std::uint64_t>(pairs, table_.width()); left > 0; --left) {
    if (pace.stops_after(4 * branch_[b].members.size())) return false;
    if (fits(colored_.graph, combined_[a], branch_[b])) {
      add_union(combined_[a], branch_[b], passing_, unions_);
      if (one_suffices) return true;
    }
    a += step_a;
    if ((b += step_b) >= branch_.size()) {
      b -= branch_.size();
      ++a;
    }
    if (a >= combined_.size()) a -= combined_.size();
  }
  if (unions_.size() > kWidest) throw std::bad_alloc();
  if (unions_.size() > 1) drop_repeats(unions_, repeats_);
  return all;
}

SizeVector BottomUp::outside(int z, int first, int last) const {
  SizeVector q{};
  for (int label = 1; label <= colored_.k(); ++label) {
    q[label - 1] = GrundyTree{colored_.k()}.label_count(label) - (label == z ? 1 : 0);
    for (int child = first; child <= last; ++child)
      q[label - 1] -= GrundyTree{child}.label_count(label);
  }
  return q;
}

// A sample represents nothing anyway, so it only loses dominated sets.
void BottomUp::reduce(SetFamily& family, bool whole, int z, int first, int last,
                      FamilyCounters& counters, Pace& pace) {
  const std::size_t before = family.size();
  if (before > kWidest) throw std::bad_alloc();
  if (before > 1 && !pace.stopped()) {
    const SizeVector q = outside(z, first, last);
    if (uses_dominance_)
      dominance_.drop_dominated(family, q, whole ? kCompared : kComparedInSample, pace);
    if (whole) representer_.represent(family, q, counters, pace);
  }
  if (pace.stopped()) return;
  if (whole) {
    counters += {1, before, family.size(), before, family.size()};
  } else {
    ++counters.sampled;
  }
}

// combined + v, in lasting memory.
BottomUp::Sets BottomUp::plus_root(Labelled root, Pace& pace) {
  if (combined_.empty()) return {};
  const Sketch forbidden = forbidden_by(colored_, root);
  auto* const sets = lasting_.take<LabelledSet>(combined_.size());
  LabelledSet* next = sets;
  for (const LabelledSet& set : combined_) {
    if (pace.stops_after(set.members.size())) return {};
    auto* const members = lasting_.take<Labelled>(set.members.size() + 1);
    members[0] = root;
    for (std::size_t i = 0; i < set.members.size(); ++i) members[i + 1] = set.members[i];
    *next++ = {{members, set.members.size() + 1}, set.forbidden | forbidden};
  }
  return {sets, next};
}

Witness witness_of(const LabelledSet& set) {
  Witness witness{std::vector<std::vector<Vertex>>(set.members.front().label())};
  for (const Labelled x : set.members) witness.classes[x.label() - 1].push_back(x.vertex());
  return witness;
}

}  // namespace grundy
