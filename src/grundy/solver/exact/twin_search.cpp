#include "grundy/solver/exact/twin_search.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "grundy/solver/exact/bits.hpp"
#include "grundy/solver/exact/walk.hpp"

namespace grundy::exact {
namespace {

// The graph with one vertex for each set of twins.
struct Quotient {
  using Set = Bits<kMostTwinSets / 64>;

  // A state's key has two sets, a byte, and one for each set of two twins or more.
  static constexpr std::size_t key_words(std::size_t multiple) {
    return (2 * sizeof(Set) + 1 + multiple + 7) / 8;
  }

  Quotient(const Graph& graph, std::vector<std::vector<Vertex>> twin_sets, std::size_t memo_bytes)
      : sets(std::move(twin_sets)),
        memo(key_words(std::ranges::count_if(sets, [](auto& set) { return set.size() > 1; })),
             memo_bytes / 4 * 3),
        successes(key_words(0), memo_bytes / 4) {
    // Classes should first use up the vertices of low degree.
    std::ranges::stable_sort(sets, {}, [&](auto& set) { return graph.degree(set[0]); });
    for (int v = 0; v < static_cast<int>(sets.size()); ++v) {
      all.add(v);
      if (sets[v].size() > 1) multiple.add(v);
      for (int u = 0; u < static_cast<int>(sets.size()); ++u) {
        if (graph.has_edge(sets[v][0], sets[u][0])) rows[v].add(u);
      }
      for (int u = 0; u < v; ++u) {
        const bool alike = (rows[u] | Set::of(u)) == (rows[v] | Set::of(v));
        if (alike && !multiple.has(u) && !multiple.has(v)) earlier_twins[v].add(u);
      }
    }
  }

  std::vector<std::vector<Vertex>> sets;
  Memo memo;
  Memo successes;  // with plenty of all, under kMostTwinSets + 1 less the colours
  std::array<Set, kMostTwinSets> rows{};
  std::array<Set, kMostTwinSets> earlier_twins{};  // adjacent ones, which are taken in order
  Set all{};
  Set multiple{};
};

class TwinSearch {
 public:
  TwinSearch(Quotient& quotient, Walk& walk)
      : quotient_(quotient), rows_(quotient.rows), walk_(walk) {
    for (const int v : quotient.all) left_[v] = static_cast<int>(quotient.sets[v].size());
  }

  Answer decide(int k) {
    Answer answer = walk_.finish(descend({{}, quotient_.all, k}));
    for (auto& color_class : answer.witness.classes) {
      for (Vertex& v : color_class) v = quotient_.sets[v][--left_[v]];
    }
    return answer;
  }

 private:
  using Set = Quotient::Set;

  struct Node {
    Set above;  // the dominators
    Set free;   // the sets that have a twin left
    int colors = 0;
    bool counts = true;  // else every set is taken to have plenty
  };

  // A class in the making.
  struct Draft {
    int dominator = 0;
    Set helpers{};
    Set uncovered;
    Set once{};  // covered by one helper, and not by the dominator
    Set open;    // what may join
  };

  // At most how many classes can hold a vertex of these sets.
  int supply(const Node& node, const Set& sets) const {
    if (!node.counts) return sets.empty() ? 0 : node.colors;
    int count = sets.size();
    for (const int v : sets& quotient_.multiple) count += left_[v] - 1;
    return count;
  }

  // Drops the sets that no class can hold. False if a dominator has too few neighbours.
  bool narrow(Node& node) const {
    for (Set before{}; std::exchange(before, node.free) != node.free;) {
      for (const int v : node.above) {
        const Set neighbors = rows_[v] & node.free;
        if (supply(node, neighbors) < node.colors) return false;
        Set see_all = node.free;
        for (const int u : neighbors) {
          if ((see_all &= rows_[u]).empty()) break;
        }
        node.free -= see_all;
      }
    }
    // A dominator that is covered along with another one makes no difference.
    for (const int v : node.above) {
      const Set strangers = node.free - rows_[v];
      for (const int u : node.above - Set::of(v)) {
        if ((rows_[u] & strangers).empty()) node.above.remove(v);
      }
    }
    return node.free.size() >= node.colors;
  }

  bool descend(Node node) {
    if (node.colors <= 0 || walk_.step(30)) return true;
    if (!narrow(node)) return false;
    std::array<std::uint64_t, Quotient::key_words(kMostTwinSets)> key{};
    std::ranges::copy(node.free.words, std::ranges::copy(node.above.words, key.begin()).out);
    // A set of one vertex has no byte, so the first tells whether those count.
    key[2 * sizeof(Set) / 8] = node.counts ? 1 : 0;
    std::size_t byte = 2 * sizeof(Set) + 1;
    for (const int v : quotient_.multiple) {
      // 0 for plenty, so that the state is refuted for more colours too.
      const std::uint64_t count =
          node.counts && node.free.has(v) && left_[v] < node.colors ? left_[v] : 0;
      key[byte / 8] |= count << (byte % 8 * 8);
      ++byte;
    }
    const auto visit = [&] {
      return walk_.visit(std::span(key).first((byte + 7) / 8), node.colors, [&] {
        return (!node.counts || descend({node.above, node.free, node.colors, false})) &&
               expand(node);
      });
    };
    if (node.counts) return visit();
    const Memo::Key state{std::span(key).first(Quotient::key_words(0))};
    const int rank = static_cast<int>(kMostTwinSets) + 1 - node.colors;
    if (quotient_.successes.refutes(state, rank)) return true;
    if (!visit()) return false;
    if (!walk_.step()) quotient_.successes.insert(state, rank, 1);
    return true;
  }

  // The sets that some class can hold: an independent set with them covers all the dominators.
  Set usable(const Node& node) {
    Set free = node.free;
    Set shown{};
    for (const int v : node.free) {
      if (shown.has(v)) continue;
      const auto show = [&](const Draft& whole) {
        shown |= whole.helpers;
        return true;
      };
      if (!cover(draft_of(v, node.above, free), show)) free.remove(v);
    }
    return free;
  }

  Draft draft_of(int dominator, const Set& above, const Set& open) const {
    return {.dominator = dominator,
            .uncovered = above - rows_[dominator],
            .open = open - rows_[dominator] - Set::of(dominator)};
  }

  bool expand(const Node& node) {
    if (const Set free = usable(node); free != node.free) {
      return descend({node.above, free, node.colors, node.counts});
    }
    Set open{};
    Set leaders{};
    Set plenty{};
    std::array<int, kMostTwinSets + 1> reaching{};
    for (const int v : node.free) {
      const int highest = std::min(node.colors, supply(node, rows_[v] & node.free) + 1);
      ++reaching[highest];
      if (!(quotient_.earlier_twins[v] & node.free).empty()) continue;
      open.add(v);
      if (highest == node.colors) leaders.add(v);
      if (!node.counts || left_[v] >= node.colors) plenty.add(v);
    }
    // The colours from c up have their dominators in different sets.
    for (int color = node.colors, able = 0; color > 0; --color) {
      if ((able += reaching[color]) <= node.colors - color) return false;
    }
    for (const int v : leaders) {
      const Draft draft = draft_of(v, node.above, open);
      Draft at_no_cost = draft;
      at_no_cost.open &= plenty;
      bool covered = false;
      const bool stopped = cover(at_no_cost, [&](const Draft& whole) {
        at_no_cost = whole;
        return covered = true;
      });
      const auto go_on = [&](const Draft& whole) { return finish(node, whole); };
      if (covered ? go_on(at_no_cost)
                  : stopped || (!(draft.open - plenty).empty() && cover(draft, go_on))) {
        return true;
      }
    }
    return false;
  }

  // Calls `next` with each way to cover the dominators in which no helper can be spared.
  template <class Next>
  bool cover(Draft draft, const Next& next) {
    for (const int v : draft.helpers) {
      if ((rows_[v] & draft.once).empty()) return false;
    }
    if (draft.uncovered.empty()) return next(draft);
    if (walk_.step(4)) return true;
    Set branches = draft.open;
    for (const int v : draft.uncovered) {
      if (const Set choices = rows_[v] & draft.open; choices.size() < branches.size()) {
        branches = choices;
      }
    }
    for (const int v : branches) {
      draft.open.remove(v);
      const Draft joined{draft.dominator, draft.helpers | Set::of(v), draft.uncovered - rows_[v],
                         (draft.once - rows_[v]) | (draft.uncovered & rows_[v]),
                         draft.open - rows_[v]};
      if (cover(joined, next)) return true;
    }
    return false;
  }

  bool finish(const Node& node, const Draft& draft) {
    const Set dominator = Set::of(draft.dominator);
    Set free = node.free - dominator;
    if (!node.counts) return descend({node.above | dominator, free, node.colors - 1, false});
    for (const int v : draft.helpers) {
      if (--left_[v] == 0) free.remove(v);
    }
    const bool unwind = descend({node.above | dominator, free, node.colors - 1});
    for (const int v : draft.helpers) ++left_[v];
    return unwind && walk_.keep(draft.helpers | dominator);
  }

  Quotient& quotient_;
  const std::array<Set, kMostTwinSets>& rows_;
  Walk& walk_;
  std::array<int, kMostTwinSets> left_{};
};

class TwinProver final : public Prover {
 public:
  explicit TwinProver(std::shared_ptr<Quotient> quotient) : quotient_(std::move(quotient)) {}

  Answer decide(const Question& question) override {
    Walk walk(question, &quotient_->memo);
    return TwinSearch(*quotient_, walk).decide(question.k);
  }

  double closing_seconds() const override {
    return quotient_->memo.seconds_to_free() + quotient_->successes.seconds_to_free();
  }

 private:
  std::shared_ptr<Quotient> quotient_;
};

}  // namespace

ProverFactory twin_provers(const Graph& graph, std::vector<std::vector<Vertex>> sets,
                           std::size_t memo_bytes) {
  return [quotient = std::make_shared<Quotient>(graph, std::move(sets), memo_bytes)](int) {
    return std::make_unique<TwinProver>(quotient);
  };
}

}  // namespace grundy::exact
