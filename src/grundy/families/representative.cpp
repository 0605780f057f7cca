#include "grundy/families/representative.hpp"

#include <cmath>
#include <numeric>

namespace grundy {
namespace {

std::size_t paper_eta(const RepresentativeRule& rule, std::size_t k) {
  return static_cast<std::size_t>(rule.i) * static_cast<std::size_t>(rule.f) * k;
}

}  // namespace

// The lemma's recursion. Every call returns sets of the one family that it started with, so it
// works on their numbers, and only marks what is to be kept. A call's family is a run of the stack,
// with a set's number in the low half of each entry.
class Representer::Recursion {
 public:
  Recursion(Representer& owner, const SetFamily& family, FamilyCounters& counters, Pace& pace)
      : owner_(owner),
        colored_(owner.colored_),
        stack_(owner.stack_),
        family_(family),
        counters_(counters),
        pace_(pace) {}

  void keep_for(const SizeVector& q) {
    q_ = q;
    stack_.resize(family_.size());
    std::iota(stack_.begin(), stack_.end(), 0);
    recurse({0, stack_.size()});
  }

 private:
  struct Run {
    std::size_t begin;
    std::size_t end;
    std::size_t size() const { return end - begin; }
  };

  // Case 1 has taken this vertex out on the way here; every set of the call has it.
  static constexpr std::uint64_t kTaken = UINT64_MAX;

  std::uint32_t number_at(std::size_t place) const {
    return static_cast<std::uint32_t>(stack_[place]);
  }
  const LabelledSet& set_at(std::size_t place) const { return family_[number_at(place)]; }
  std::uint64_t& mark_of(Labelled x) { return owner_.covered_[colored_.number_of(x)]; }
  void keep(std::size_t place) { owner_.kept_[number_at(place)] = 1; }
  int sum_of_q() const { return std::reduce(q_.begin(), q_.end()); }

  // Sorts what is on the stack from `begin` on, and visits each run with one high half.
  template <class Visit>
  void for_each_group(std::size_t begin, const Visit& visit) {
    const std::size_t end = stack_.size();
    std::sort(stack_.begin() + static_cast<std::ptrdiff_t>(begin), stack_.end());
    for (Run group{begin, begin}; group.begin < end && !pace_.stopped(); group.begin = group.end) {
      const auto code = static_cast<std::uint32_t>(stack_[group.begin] >> 32);
      while (group.end < end && stack_[group.end] >> 32 == code) ++group.end;
      visit(Labelled(code), group);
    }
  }

  void recurse(Run sets) {
    if (pace_.stops_after(16 * sets.size())) return;
    std::size_t open = sets.begin;
    while (open < sets.end && owner_.kept_[number_at(open)] != 0) ++open;
    if (open == sets.end) return;
    if (sets.size() == 1 || sum_of_q() == 0) return keep(sets.begin);
    // Repair: ∅ fits every B, but meets no vertex of D, so Case 1 as printed would lose it.
    for (std::size_t place = sets.begin; place < sets.end; ++place) {
      if (set_at(place).members.size() == taken_) return keep(place);
    }

    const std::uint64_t call = ++owner_.calls_;
    const std::size_t eta = owner_.eta(sum_of_q());
    const std::size_t top = stack_.size();
    for (std::size_t place = sets.begin; place < sets.end && stack_.size() - top < eta; ++place) {
      const auto members = set_at(place).members;
      if (std::ranges::any_of(members, [&](Labelled x) { return mark_of(x) == call; })) continue;
      for (const Labelled x : members) mark_of(x) = std::max(mark_of(x), call);
      stack_.push_back(number_at(place));
    }
    const Run disjoint{top, stack_.size()};
    if (disjoint.size() == eta) {
      branch_on_heavy(sets, disjoint);
    } else {
      branch_on_covered(sets, call);
    }
    stack_.resize(top);
  }

  // Case 1. A set goes to the branch of its first vertex in U only: the branches still make up F.
  void branch_on_covered(Run sets, std::uint64_t call) {
    ++counters_.case1;
    const std::size_t top = stack_.size();
    for (std::size_t place = sets.begin; place < sets.end; ++place) {
      const Labelled u = *std::ranges::find_if(set_at(place).members,
                                               [&](Labelled x) { return mark_of(x) == call; });
      stack_.push_back(std::uint64_t{u.code()} << 32 | number_at(place));
    }
    for_each_group(top, [&](Labelled u, Run branch) {
      mark_of(u) = kTaken;
      ++taken_;
      // The paper's call has u in B, and so includes its other one. That matters in Case 2 only.
      const int in_b =
          owner_.rule_.tunings.preset == Preset::paper && branch.size() >= owner_.eta(0) ? 1 : 0;
      q_[u.label() - 1] += in_b;
      recurse(branch);
      q_[u.label() - 1] -= in_b;
      --taken_;
      mark_of(u) = 0;
    });
  }

  // Case 2.
  void branch_on_heavy(Run sets, Run disjoint) {
    ++counters_.case2;
    const std::size_t top = stack_.size();
    for (std::size_t place = disjoint.begin; place < disjoint.end; ++place) {
      keep(place);
      for (const Labelled u : set_at(place).members) {
        if (mark_of(u) == kTaken || q_[u.label() - 1] == 0) continue;
        if (pace_.stops_after(16 * colored_.graph.degree(u.vertex()))) return;
        for (const Vertex s : colored_.graph.neighbors(u.vertex())) {
          if (has_bit(colored_.color_class(u.label()), s))
            stack_.push_back(std::uint64_t{Labelled(s, u.label()).code()} << 32);
        }
      }
    }
    for_each_group(top, [&](Labelled s, Run neighbors_in_covered) {
      if (neighbors_in_covered.size() < static_cast<std::size_t>(owner_.rule_.i)) return;
      const std::size_t begin = stack_.size();
      for (std::size_t place = sets.begin; place < sets.end; ++place) {
        if (fits(colored_.graph, set_at(place), s)) stack_.push_back(number_at(place));
      }
      pace_.stops_after(16 * sets.size());
      --q_[s.label() - 1];
      recurse({begin, stack_.size()});
      ++q_[s.label() - 1];
      stack_.resize(begin);
    });
  }

  Representer& owner_;
  const ColoredGraph& colored_;
  std::pmr::vector<std::uint64_t>& stack_;
  const SetFamily& family_;
  FamilyCounters& counters_;
  Pace& pace_;
  SizeVector q_{};
  std::size_t taken_ = 0;
};

Representer::Representer(const ColoredGraph& colored, const RepresentativeRule& rule,
                         std::pmr::memory_resource* memory)
    : colored_(colored), rule_(rule), kept_(memory), stack_(memory), covered_(memory) {}

std::size_t Representer::eta(int sum_of_q) const {
  if (rule_.tunings.preset == Preset::paper) return paper_eta(rule_, colored_.k());
  return static_cast<std::size_t>(rule_.i - 1) * sum_of_q + 1;
}

void Representer::represent(SetFamily& family, const SizeVector& q, FamilyCounters& counters,
                            Pace& pace) {
  // Fewer than η sets never reach Case 2, and Case 1 alone drops only sets that include another.
  // The tuned preset leaves that to dominance.
  const std::size_t least =
      rule_.tunings.has(Tuning::dominance) ? eta(std::reduce(q.begin(), q.end())) : 0;
  if (family.size() >= std::max<std::size_t>(least, 2) &&
      rule_.tunings.has(Tuning::representatives)) {
    covered_.resize(std::size_t{colored_.graph.n()} * colored_.k());
    kept_.assign(family.size(), 0);
    Recursion(*this, family, counters, pace).keep_for(q);
    std::size_t size = 0;
    for (std::size_t number = 0; number < family.size(); ++number) {
      if (kept_[number] != 0) family[size++] = family[number];
    }
    family.resize(size);
  }
}

double alpha_log10(const RepresentativeRule& rule, int k, int p) {
  return std::log10(3.0 * k) +
         (rule.i + 1.0) * std::log10(p * static_cast<double>(paper_eta(rule, k)));
}

}  // namespace grundy
