// Writes random proofs, right and slightly wrong, and judges them by the model. Whatever the model
// accepts is compared with brute force, so the rules themselves are tested too.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "model.hpp"

namespace grundy_check::testing {

class RandomProof {
 public:
  struct Text {
    std::string text;
    bool holds = true;
  };

  SmallGraph graph{0};
  std::string accepted;              // the lines so far, all of which hold
  std::vector<std::string> refused;  // proofs that go wrong in their last step
  int bound = 0, number = 0;         // what `accepted` proves, and the truth
  std::map<char, int> applied;       // how often each rule held; 't' and 'p' are twin and cap
  std::string unsound;               // the rules that held where brute force disagrees

  RandomProof(std::uint32_t seed, int most_n) : random_(seed) {
    graph = {4 + below(most_n - 3)};
    const int percent = 15 + below(75);
    for (int v = 0; v < graph.n; ++v) {
      const int model = v > 0 && below(6) == 0 ? below(v) : -1;  // makes twins likely
      for (int u = 0; u < v; ++u) {
        const bool copies = model >= 0 && u != model;
        if (copies ? (graph.row[model] & bit(u)) != 0 : below(100) < percent) graph.add(u, v);
      }
    }
    empty_ = {&graph, seed % 2 == 1, graph.all(), std::vector<int>(graph.n, -1), {}};
    for (const Mask row : graph.row) empty_.cap.push_back(size(row) + 1);
    accepted = empty_.partial ? "grundy-proof 1 partial\n" : "grundy-proof 1 grundy\n";
    BruteForce truth{graph, empty_.partial};
    number = truth.colors(graph.all());
    bound = graph.n;
    empty_.cap = empty_.heights();
    bound_step(number);
    twins();
    if (truth.colors(empty_.live) != number) unsound += 't';
    for (int step = 0; step < 12; ++step) {
      empty_.cap = empty_.heights();
      const int v = pick(empty_.live), highest = 1 + truth.colors(empty_.live & ~bit(v), bit(v));
      if (step % 3 == 0) bound_step(std::min(graph.n, number - 1 + below(3)));
      if (step % 3 == 1) cap_step(v, std::max(1, highest - (below(4) == 0)));
      if (step % 3 == 2) lemma_step(any_position());
      if (empty_.heights()[v] < highest) unsound += 'p';
    }
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % limit); }
  int pick(Mask set) { return each(set)[below(size(set))]; }
  bool slips() { return below(60) == 0; }
  static std::string name(int v) { return " " + std::to_string(v + 1) + " "; }
  static std::string names(Mask set) {
    std::string text;
    for (const int v : each(set)) text += name(v);
    return text;
  }
  std::vector<int> shuffled() {
    std::vector<int> order = each(graph.all());
    for (int i = 1; i < graph.n; ++i) std::swap(order[i], order[below(i + 1)]);
    return order;
  }
  bool emit(const std::string& head, const Text& tree) {
    const std::string line = head + tree.text + "\n";
    if (tree.holds) accepted += line;
    if (!tree.holds) refused.push_back(accepted + line + "end\n");
    return tree.holds;
  }

  void twins() {
    twins_fixed_ = true;
    for (const int v : shuffled()) {
      for (const int u : each(empty_.live & (bit(v) - 1))) {
        const bool same = ((graph.row[u] ^ graph.row[v]) & empty_.live & ~bit(u) & ~bit(v)) == 0;
        if (same ? below(3) == 0 : !slips()) continue;
        if (!emit("twin" + name(u) + name(v), {"", same && (empty_.live & bit(v)) != 0})) continue;
        ++applied['t'];
        if (empty_.partial || (graph.row[u] & bit(v)) != 0) {
          empty_.twin[v] = u;
        } else {
          empty_.live &= ~bit(v);
        }
      }
    }
  }
  void bound_step(int b) {
    Model at = empty_;
    at.c = b + 1;
    if (emit("bound " + std::to_string(b), tree(at))) bound = std::min(bound, b);
  }
  void cap_step(int v, int b) {
    Model at = empty_;
    at.c = b;
    at.placed = at.leaders = bit(v);
    const bool known = at.cap[v] <= b || (at.twin[v] >= 0 && at.cap[at.twin[v]] <= b);
    if (!emit("cap" + name(v) + std::to_string(b), known ? skipped() : tree(at))) return;
    ++applied['p'];
    empty_.cap[v] = std::min(empty_.cap[v], b);
  }
  Model any_position() {
    Model at = empty_;
    at.in_clique = below(2) == 0;
    at.c = std::max(1, number - below(4));
    for (int i = below(3); i > 0; --i) at.placed = at.leaders |= bit(pick(at.live));
    for (int i = below(3); i > 0; --i)
      (at.in_clique ? at.barred : at.placed) |= bit(pick(at.live)) & ~at.leaders;
    return at;
  }
  bool lemma_step(const Model& at) {
    const Text body = tree(at);
    const std::string head = (at.in_clique ? "clique" : "class") +
                             name(static_cast<int>(lemmas_.size())) + std::to_string(at.c) + "(" +
                             names(at.leaders) + ";" +
                             names(at.in_clique ? at.barred : at.placed & ~at.leaders) + ")";
    if (emit(head, body)) lemmas_.push_back(at);
    return body.holds;
  }

  Text skipped() { return {below(2) == 0 ? "x" : "z(0 (;) ?)"}; }
  Text judged(const Model& at, const Text& tree) {
    if (tree.holds) ++applied[tree.text[0]];
    if (tree.holds && at.has_completion()) unsound += tree.text[0];
    return tree;
  }
  Text tree(const Model& at) {
    if (at.dead()) {
      judged(at, {"x"});
      return skipped();
    }
    if (at.c == 0) return {"s", false};
    std::vector<Text> leaves{{"s", at.stair()}, {"m", at.matching()}, coloring(at), forcing(at)};
    for (int i = 0; i < std::ssize(lemmas_); ++i) {
      if (lemmas_[i].leaders == at.leaders || below(20) == 0) leaves.push_back(use(at, i));
    }
    for (const Text& leaf : leaves) judged(at, leaf);
    if (slips()) return below(5) == 0 ? Text{"x", false} : leaves[random_() % leaves.size()];
    std::erase_if(leaves, [](const Text& leaf) { return !leaf.holds; });
    if (!leaves.empty() && below(4) != 0) return leaves[random_() % leaves.size()];
    if (twins_fixed_ && at.members == 0 && at.c <= graph.n && below(8) == 0) {
      if (lemma_step(at)) return use(at, static_cast<int>(lemmas_.size()) - 1);
      return {"x", false};
    }
    return judged(at, branch(at));
  }

  Text branch(Model at) {
    const char rule = at.in_clique ? 'q' : at.partial && at.at_start() ? 'l' : 'c';
    const int p = rule == 'c' ? pick(at.uncovered()) : 0;
    Text whole{rule + ("(" + (rule == 'c' ? name(p) : ""))};
    const auto add = [&](const Text& part) {
      whole.text += part.text;
      whole.holds = whole.holds && part.holds;
    };
    for (const int v : shuffled()) {
      const bool joins = rule == 'q' ? at.is_candidate(v) : at.may_join(v);
      const bool asked = rule == 'l' || (rule == 'c' && (graph.row[p] & bit(v)) != 0);
      const bool needed = joins && (rule == 'q' ? !at.waits(v) : asked && !at.join(v).dead());
      if (needed ? slips() : below(5) != 0) {
        whole.holds = whole.holds && !needed;
        continue;
      }
      whole.text += name(v);
      add(joins && whole.holds ? tree(at.join(v)) : skipped());
      if (joins && rule != 'l') at.barred |= bit(v);
    }
    if (rule == 'q') whole.text += ";";
    if (rule == 'q') add(whole.holds ? tree(at.start()) : skipped());
    whole.text += ")";
    return whole;
  }

  Text use(const Model& at, int i) {
    const Model& lemma = lemmas_[i];
    const bool same = lemma.in_clique == at.in_clique && at.members == 0 &&
                      lemma.placed == at.placed && lemma.leaders == at.leaders;
    const bool avoids =
        std::ranges::none_of(each(lemma.barred), [&](int v) { return at.is_candidate(v); });
    return {"u(" + name(i) + ")", same && avoids && lemma.c <= at.c};
  }
  Text coloring(const Model& at) {
    std::vector<Mask> groups;
    for (const int v : shuffled()) {
      if (!at.is_candidate(v) && !slips()) continue;
      const auto fits = [&](Mask group) { return graph.independent(group | bit(v)) || slips(); };
      const auto group = std::ranges::find_if(groups, fits);
      (group == groups.end() ? groups.emplace_back() : *group) |= bit(v);
    }
    std::erase_if(groups, [&](Mask group) { return size(group) == 1 && below(2) == 0; });
    std::string text;
    for (const Mask group : groups) text += (text.empty() ? "" : ";") + names(group);
    return {"k(" + text + ")", at.coloring(groups)};
  }
  Text forcing(const Model& at) {
    Model::Pairs pairs;
    std::string text;
    for (int i = at.leaders != 0 && at.d() >= 2 ? below(4) : 0; i > 0; --i) {
      const int p = pick(at.leaders), j = 2 + below(at.d() - 1);
      pairs.emplace_back(p, j);
      text += name(p) + std::to_string(j);
    }
    return {"f(" + text + ")", at.forcing(pairs)};
  }

  std::mt19937 random_;
  Model empty_{};
  bool twins_fixed_ = false;
  std::vector<Model> lemmas_;
};

// One use of `f`, with the most colours that leave the position alive.
struct ForcingCase {
  SmallGraph graph{0};
  std::string proof;
  bool holds = false, needs_pairs = false, unsound = false;

  explicit ForcingCase(std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    // A dense core with leaves, since a crowd thins where its vertices lean on each other.
    graph = {8 + below(12)};
    const int core = 4 + below(graph.n / 2), percent = 40 + below(50);
    for (int v = 1; v < graph.n; ++v) {
      for (int u = 0; u < v; ++u) {
        if (below(100) < (v < core ? percent : 5)) graph.add(u, v);
      }
      graph.add(below(std::min(v, core)), v);
    }
    const std::vector<int> no_twins(graph.n, -1), high(graph.n, graph.n);
    Model at{&graph, false, graph.all(), no_twins, high, true, graph.n};
    const int p = 0, q = below(4) == 0 ? below(core) : p;
    at.placed = at.leaders = bit(p) | bit(q);
    at.cap = at.heights();
    while (at.dead()) --at.c;
    at.c = std::max(at.c, 1);
    proof = "grundy-proof 1 grundy\nclique 1 " + std::to_string(at.c) + "(" +
            std::to_string(p + 1) + (p == q ? "" : " " + std::to_string(q + 1)) + ";)f(";
    Model::Pairs pairs;
    for (int i = at.c >= 2 ? below(8) : 0; i > 0; --i) {
      const int leader = i % 2 == 0 ? p : q, j = 2 + below(at.c - 1);
      pairs.emplace_back(leader, j);
      proof += std::to_string(leader + 1) + " " + std::to_string(j) + " ";
    }
    proof += ")\nend";
    holds = at.forcing(pairs);
    needs_pairs = holds && !at.forcing({});
    unsound =
        holds && graph.n <= 12 && BruteForce{graph, false}.colors(at.free(), at.leaders) >= at.c;
  }
};

}  // namespace grundy_check::testing
