#include "grundy/connected/class_search.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "grundy/graph/subgraph.hpp"
#include "grundy/solver/exact/peeling.hpp"

namespace grundy::connected {
namespace {

// As in Γ's searches, a function returns true to unwind: with a witness, or because time is up.
template <int Words>
class ClassSearch {
 public:
  using Set = exact::Bits<Words>;

  // `order` has the graph's vertices in the order in which to try them.
  ClassSearch(const Graph& graph, const std::vector<Vertex>& order, int k, std::size_t memo_bytes,
              const Budget& budget)
      : order_(order),
        graph_(induced_subgraph(graph, order)),
        k_(k),
        budget_(budget),
        pace_(budget),
        memo_(exact::Peeling<Words>::kKeyWords, memo_bytes) {}

  ClassAnswer run() {
    answer_.verdict = Verdict::no;
    choose(graph_.all(), graph_.all(), {}, graph_.all(), {});
    return std::move(answer_);
  }

 private:
  // Bron and Kerbosch's enumeration of the next class within `rest`. `open` may still join it;
  // `owed` may not, and has no neighbour in it yet.
  bool choose(const Set& rest, const Set& starts, const Set& members, Set open, Set owed) {
    ++answer_.nodes;
    if (pace_.stops_after(order_.size())) return stop();
    if (open.empty()) {
      if (!owed.empty()) return false;
      classes_.push_back(members);
      const bool unwind = go_on(rest - members, starts & classes_.front());
      classes_.pop_back();
      return unwind;
    }
    Set branches = open;
    for (const int v : open | owed) {
      if (const Set cover = graph_.closed(v) & open; cover.size() < branches.size())
        branches = cover;
    }
    for (const int v : branches) {
      if (choose(rest, starts, members | Set::of(v), open - graph_.closed(v), owed - graph_[v]))
        return true;
      open.remove(v);
      owed.add(v);
    }
    return false;
  }

  bool go_on(const Set& rest, Set starts) {
    const int colors_left = k_ - static_cast<int>(classes_.size());
    if (rest.size() < colors_left) return false;
    while (!starts.empty()) {
      const Set reached = closure(starts.first(), rest);
      if (reached == classes_.front()) break;
      starts -= reached;  // their closures lie within this one
    }
    if (starts.empty()) return false;
    // The first vertex of the rest that the closure places has all colours below k around it.
    if (colors_left == 1) return keep(starts.first());

    const Question question{colors_left, budget_};
    exact::Walk walk(question, &memo_);
    const Answer grundy = exact::Peeling<Words>(graph_, walk).decide(colors_left, rest);
    answer_.nodes += grundy.work;
    if (grundy.verdict == Verdict::no) return false;
    if (grundy.verdict != Verdict::yes || budget_.exhausted()) return stop();
    return choose(rest, starts, {}, rest, {});
  }

  Set neighbors_of(const Set& set) const {
    Set neighbors{};
    for (const int v : set) neighbors |= graph_[v];
    return neighbors;
  }

  // The vertices of class 1 that it reaches. Any other vertex has a neighbour of colour 1 when its
  // turn comes, so only these can break the order.
  Set closure(int start, const Set& rest) const {
    for (Set ones = Set::of(start);;) {
      Set ready = neighbors_of(ones);
      Set reached = ones;
      for (std::size_t color = 1; color < classes_.size(); ++color) {
        const Set neighbors = neighbors_of(classes_[color] & ready);
        ready &= neighbors;
        reached |= neighbors;
      }
      reached = (reached | neighbors_of(rest & ready)) & classes_.front();
      if (reached == ones || reached == classes_.front()) return reached;
      ones = reached;
    }
  }

  bool keep(int start) {
    answer_.verdict = Verdict::yes;
    answer_.start = order_[start];
    answer_.wanted.assign(order_.size(), k_);
    for (int color = 1; color < k_; ++color) {
      for (const int v : classes_[color - 1]) answer_.wanted[order_[v]] = color;
    }
    return true;
  }

  bool stop() {
    answer_.verdict = Verdict::open;
    return true;
  }

  const std::vector<Vertex>& order_;
  exact::BitGraph<Words> graph_;
  int k_;
  const Budget& budget_;
  Pace pace_;
  exact::Memo memo_;  // of Γ, which does not depend on the classes below
  std::vector<Set> classes_;
  ClassAnswer answer_;
};

}  // namespace

ClassAnswer search_classes(const Graph& graph, int k, std::size_t memo_bytes,
                           const Budget& budget) {
  // Classes should first use up the vertices of low degree.
  std::vector<Vertex> order(graph.n());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return graph.degree(v); });
  if (graph.n() <= 64) return ClassSearch<1>(graph, order, k, memo_bytes, budget).run();
  return ClassSearch<kMostSearchedVertices / 64>(graph, order, k, memo_bytes, budget).run();
}

}  // namespace grundy::connected
