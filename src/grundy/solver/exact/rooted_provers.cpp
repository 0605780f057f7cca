#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/exact/rooted_search.hpp"

namespace grundy::exact {
namespace {

// For each placed vertex, the length at which a subtree becomes a lemma. It is high, since most
// attempts to shave a cap fail, and their lemmas would fill the proof.
constexpr std::size_t kRootedLemmaBytes = 32;

Walk rooted_walk(const Kernel& kernel, const Question& question, Memo& memo,
                 std::uint64_t most_nodes = Walk::kEndless) {
  return {question, &memo, most_nodes,
          Trace(kernel.proof(), &kernel.graph(), {}, kRootedLemmaBytes)};
}

// The answer once no cap reaches k.
Answer refuted_by_caps(const Kernel& kernel, int k, std::uint64_t nodes) {
  kernel.proof().bound(k - 1, kByCaps);
  return {Verdict::no, {}, nodes};
}

template <bool kAllDominate>
class RootedProver final : public Prover {
 public:
  RootedProver(Kernel& kernel, std::shared_ptr<Memo> memo, int index)
      : kernel_(kernel), memo_(std::move(memo)), search_(kernel), backwards_(index % 2 == 1) {}

  Answer decide(const Question& question) override {
    search_.catch_up();
    // Each refuted root is out of the others' cliques, so the weakest go first.
    std::vector<Vertex> roots = kernel_.roots(question.k);
    if (roots.size() <= kMostSorted) {
      std::ranges::stable_sort(roots, {}, [&](Vertex v) { return kernel_.graph().degree(v); });
    } else if (backwards_) {
      std::ranges::reverse(roots);
    }
    std::uint64_t nodes = 0;
    for (const Vertex root : roots) {
      if (kernel_.cap(root) < question.k) continue;
      if (question.dropped()) return {Verdict::open, {}, nodes};
      Walk walk = rooted_walk(kernel_, question, *memo_);
      Answer answer = search_.decide(root, question.k, walk);
      answer.work = nodes += answer.work;
      if (answer.verdict != Verdict::no) return answer;
    }
    return refuted_by_caps(kernel_, question.k, nodes);
  }

  double closing_seconds() const override { return memo_->seconds_to_free(); }

 private:
  static constexpr std::size_t kMostSorted = 10'000;

  Kernel& kernel_;
  std::shared_ptr<Memo> memo_;
  RootedSearch<kAllDominate> search_;
  bool backwards_;
};

// Hands out the vertices whose caps are not known to be tight, in rounds of growing effort.
class ShavingRounds {
 public:
  struct Task {
    Vertex vertex = 0;
    std::uint64_t most_nodes = 0;
  };

  explicit ShavingRounds(const Kernel& kernel) : kernel_(kernel) {}

  std::optional<Task> next(int k) {
    const std::lock_guard lock(mutex_);
    if (round_.empty()) start_round(k);
    if (round_.empty()) return std::nullopt;
    const Vertex v = round_.back();
    round_.pop_back();
    return Task{v, most_nodes_};
  }

  void note(const Witness& witness) {
    const std::lock_guard lock(mutex_);
    for (int color = 1; color <= witness.colors(); ++color) {
      for (const Vertex v : witness.classes[color - 1]) reached_[v] = std::max(reached_[v], color);
    }
  }

 private:
  void start_round(int k) {
    most_nodes_ = std::min(3 * most_nodes_, Walk::kEndless / 4);
    reached_.resize(kernel_.graph().n(), 2);
    std::vector<std::vector<Vertex>> with_cap(k + 1);
    for (const Vertex v : kernel_.vertices()) {
      const int cap = std::min(kernel_.cap(v), k);
      if (cap > reached_[v] || cap == k) with_cap[cap].push_back(v);
    }
    for (; !with_cap.empty(); with_cap.pop_back()) {
      round_.insert(round_.end(), with_cap.back().rbegin(), with_cap.back().rend());
    }
  }

  const Kernel& kernel_;
  std::mutex mutex_;
  std::vector<Vertex> round_;
  std::vector<int> reached_;
  std::uint64_t most_nodes_ = 30;
};

class ShavingProver final : public Prover {
 public:
  ShavingProver(Kernel& kernel, std::shared_ptr<Memo> memo, std::shared_ptr<ShavingRounds> rounds)
      : kernel_(kernel), memo_(std::move(memo)), rounds_(std::move(rounds)), search_(kernel) {}

  Answer decide(const Question& question) override {
    search_.catch_up();
    std::vector<Vertex> roots = kernel_.roots(question.k);
    std::uint64_t nodes = 0;
    for (;;) {
      while (!roots.empty() && kernel_.cap(roots.back()) < question.k) roots.pop_back();
      if (roots.empty()) return refuted_by_caps(kernel_, question.k, nodes);
      if (question.dropped()) return {Verdict::open, {}, nodes};
      const auto task = rounds_->next(question.k);
      for (bool fell = task.has_value(); fell;) {
        const int color = std::min(kernel_.cap(task->vertex), question.k);
        Walk walk = rooted_walk(kernel_, question, *memo_, task->most_nodes);
        Answer answer = search_.decide(task->vertex, color, walk);
        answer.work = nodes += answer.work;
        if (answer.verdict == Verdict::yes && color == question.k) return answer;
        rounds_->note(answer.witness);
        fell = answer.verdict == Verdict::no;
      }
    }
  }

  double closing_seconds() const override { return memo_->seconds_to_free(); }

 private:
  Kernel& kernel_;
  std::shared_ptr<Memo> memo_;
  std::shared_ptr<ShavingRounds> rounds_;
  RootedSearch<true> search_;
};

}  // namespace

RootedProvers rooted_provers(Kernel& kernel, std::size_t memo_bytes) {
  const auto memo = std::make_shared<Memo>(kRootedKeyWords, memo_bytes, kernel.proof().on());
  const auto roots = [&kernel, memo](int index) -> std::unique_ptr<Prover> {
    if (all_dominate(kernel.problem())) {
      return std::make_unique<RootedProver<true>>(kernel, memo, index);
    }
    return std::make_unique<RootedProver<false>>(kernel, memo, index);
  };
  const auto shaving = [&kernel, memo, rounds = std::make_shared<ShavingRounds>(kernel)](int) {
    return std::make_unique<ShavingProver>(kernel, memo, rounds);
  };
  return {roots, shaving};
}

}  // namespace grundy::exact
