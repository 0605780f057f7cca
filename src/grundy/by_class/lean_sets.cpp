#include "grundy/by_class/lean_sets.hpp"

#include <algorithm>
#include <numeric>

#include "grundy/families/set_family.hpp"

namespace grundy {

// A set that grows and shrinks at its end, with the counts that tell whether it is lean.
class LeanSets::Growth {
 public:
  Growth(const LeanSets& sets, const std::vector<std::uint32_t>& taken)
      : sets_(sets),
        prefix_(sets.prefix_),
        candidates_(prefix_.candidates().size()),
        groups_(prefix_.groups()) {
    for (const std::uint32_t place : taken) add(place);
  }

  struct Step {
    std::size_t pivots = 0;
    bool is_lean = false;
  };

  // Keeps those of free[first...] that can join the set, and moves the pivots to their front. They
  // are the neighbours of the unserved group that has the fewest, or all where there is none.
  Step narrow(std::vector<std::uint32_t>& free, std::size_t first) {
    std::size_t end = first;
    for (std::size_t i = first; i < free.size(); ++i) {
      if (can_join(free[i])) free[end++] = free[i];
    }
    free.resize(end);
    if (served_groups_ == groups_.size()) return {end - first, !taken_.empty()};

    for (Group& group : groups_) group.offers = group.served > 0 ? SIZE_MAX : 0;
    for (std::size_t i = first; i < end; ++i) {
      for (const std::uint32_t number : sets_.served_by(free[i])) {
        if (Group& group = group_of(number); group.served == 0) ++group.offers;
      }
    }
    const Group* const scarcest = &*std::ranges::min_element(groups_, {}, &Group::offers);
    std::size_t pivots = 0;
    for (std::size_t i = first; i < end; ++i) {
      if (std::ranges::any_of(sets_.served_by(free[i]),
                              [&](std::uint32_t number) { return &group_of(number) == scarcest; }))
        std::swap(free[i], free[first + pivots++]);
    }
    return {pivots, false};
  }

  // Appends the lean sets that add some of free[first...], and takes those off `free`. False where
  // the looks run out.
  bool list(std::vector<std::uint32_t>& free, std::size_t first, std::uint64_t& looks_left,
            ClassList& classes) {
    if (free.size() - first > looks_left) return false;
    looks_left -= free.size() - first;
    const auto [pivots, is_lean] = narrow(free, first);
    if (is_lean) {
      for (const Taken& vertex : taken_) classes.buckets.push_back(vertex.place);
      classes.end_class();
    }
    const std::size_t end = free.size();
    for (std::size_t pivot = first; pivot < first + pivots; ++pivot) {
      add(free[pivot]);
      if (taken_.size() < sets_.most_vertices_) {
        free.resize(2 * end - pivot - 1);
        std::copy(free.data() + pivot + 1, free.data() + end, free.data() + end);
      }
      if (!list(free, end, looks_left, classes)) return false;
      remove_last();
    }
    free.resize(first);
    return true;
  }

 private:
  struct Taken {
    std::uint32_t place;
    std::uint32_t dependents;  // candidates that have no other neighbour in the set
  };
  struct Served {
    std::uint32_t neighbors = 0;  // in the set
    std::uint32_t first = 0;      // the one of them that was taken first
  };
  struct Group {
    std::uint32_t served = 0;
    std::size_t offers = 0;
  };

  Group& group_of(std::uint32_t number) { return groups_[prefix_.candidates()[number].group]; }

  // The vertices before the last were checked when they were the last.
  bool can_join(std::uint32_t place) {
    if (taken_.size() >= sets_.most_vertices_) return false;
    const auto eligible = prefix_.eligible();
    if (!taken_.empty() &&
        adjacent(prefix_.shape().graph, eligible[place], eligible[taken_.back().place]))
      return false;
    add(place);
    const bool all_needed = unneeded_ <= (prefix_.has_own_dominator() ? 1 : 0);
    remove_last();
    return all_needed;
  }

  void add(std::uint32_t place) {
    std::uint32_t dependents = 0;
    for (const std::uint32_t number : sets_.served_by(place)) {
      Served& candidate = candidates_[number];
      if (++candidate.neighbors == 1) {
        candidate.first = static_cast<std::uint32_t>(taken_.size());
        ++dependents;
        if (group_of(number).served++ == 0) ++served_groups_;
      } else if (candidate.neighbors == 2 && --taken_[candidate.first].dependents == 0) {
        ++unneeded_;
      }
    }
    if (dependents == 0) ++unneeded_;
    taken_.push_back({place, dependents});
  }

  void remove_last() {
    if (taken_.back().dependents == 0) --unneeded_;
    for (const std::uint32_t number : sets_.served_by(taken_.back().place)) {
      Served& candidate = candidates_[number];
      if (--candidate.neighbors == 0) {
        if (--group_of(number).served == 0) --served_groups_;
      } else if (candidate.neighbors == 1 && taken_[candidate.first].dependents++ == 0) {
        --unneeded_;
      }
    }
    taken_.pop_back();
  }

  const LeanSets& sets_;
  const Prefix& prefix_;
  std::vector<Taken> taken_;
  std::vector<Served> candidates_;
  std::vector<Group> groups_;
  std::size_t served_groups_ = 0;
  int unneeded_ = 0;  // taken vertices without a dependent
};

LeanSets::LeanSets(const Prefix& prefix)
    : prefix_(prefix),
      most_vertices_(static_cast<std::uint32_t>(prefix.shape().sizes[prefix.color() - 1])),
      starts_{0} {
  constexpr std::uint32_t kNone = UINT32_MAX;
  const Graph& graph = prefix.shape().graph;
  std::vector<std::uint32_t> number_of(graph.n(), kNone);
  for (std::uint32_t number = 0; number < prefix.candidates().size(); ++number)
    number_of[prefix.candidates()[number].vertex] = number;
  starts_.reserve(prefix.eligible().size() + 1);
  for (const Vertex v : prefix.eligible()) {
    for (const Vertex u : graph.neighbors(v)) {
      if (number_of[u] != kNone) served_.push_back(number_of[u]);
    }
    starts_.push_back(served_.size());
  }
}

LeanSets::Branch LeanSets::all() const {
  Branch branch{.free = std::vector<std::uint32_t>(prefix_.eligible().size())};
  std::iota(branch.free.begin(), branch.free.end(), 0);
  return branch;
}

LeanSets::Fork LeanSets::fork(Branch branch) const {
  const auto [pivots, is_lean] = Growth(*this, branch.taken).narrow(branch.free, 0);
  return {std::move(branch), pivots, is_lean};
}

LeanSets::Branch LeanSets::Fork::operator[](std::size_t number) const {
  Branch smaller{.taken = branch.taken};
  if (number == pivots) return smaller;
  smaller.taken.push_back(branch.free[number]);
  smaller.free.assign(branch.free.begin() + static_cast<std::ptrdiff_t>(number) + 1,
                      branch.free.end());
  return smaller;
}

std::optional<ClassList> LeanSets::list(const Branch& branch) const {
  if (!may_be_few(
          small_subset_count(static_cast<std::uint32_t>(branch.free.size()),
                             most_vertices_ - static_cast<std::uint32_t>(branch.taken.size()))))
    return std::nullopt;
  std::vector<std::uint32_t> free = branch.free;
  std::uint64_t looks_left = kMostLooks;
  const auto n = static_cast<std::uint32_t>(prefix_.eligible().size());
  ClassList classes{.range = n, .functions = {Splitter(n)[0]}, .exact = true};
  if (!Growth(*this, branch.taken).list(free, 0, looks_left, classes)) return std::nullopt;
  return classes;
}

}  // namespace grundy
