#include "grundy/solver/sat/sat_prover.hpp"

#include <algorithm>
#include <memory>
#include <new>
#include <optional>
#include <tuple>

#include <cadical.hpp>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/engine/memory.hpp"
#include "grundy/solver/reductions.hpp"
#include "grundy/solver/sat/formula.hpp"
#include "grundy/support/random.hpp"

namespace grundy::sat {
namespace {

constexpr int kSatisfiable = 10;
constexpr int kUnsatisfiable = 20;
constexpr std::size_t kBytesForEachLiteral = 64;
constexpr double kClosingSecondsForEachLiteral = 5e-8;

// A solver with its formula, for some of the top vertices.
class Batch final : CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  Batch(Kernel& kernel, std::vector<Vertex> roots, std::vector<int> highest, int k,
        std::uint64_t seed)
      : kernel_(kernel), roots_(std::move(roots)), formula_(kernel, std::move(highest), k), k_(k) {
    solver_.set("quiet", 1);
    solver_.set("seed", static_cast<int>(seed % 2'000'000'000));
    solver_.set("phase", 0);
    solver_.set("factor", 0);  // where CaDiCaL has it, it adds variables of its own
    solver_.connect_terminator(this);
    solver_.connect_learner(this);
  }

  // After a failed allocation, CaDiCaL's destructor may free its memory twice. So it is leaked.
  void abandon() { std::ignore = owned_.release(); }

  int k() const { return k_; }
  std::size_t literals() const { return formula_.literals_written(); }

  // "no" is about this batch's roots.
  Answer decide(const Question& question) {
    question_ = &question;
    learned_ = 0;
    if (!formula_.write(solver_, question.budget)) return {};
    for (; !roots_.empty(); roots_.pop_back()) {
      const Vertex root = roots_.back();
      if (kernel_.cap(root) >= k_) {
        if (question.dropped()) return {Verdict::open, {}, learned_};
        solver_.assume(formula_.leads(root, k_));
        const int status = solver_.solve();
        if (status == kSatisfiable) return {Verdict::yes, formula_.witness(solver_), learned_};
        if (status != kUnsatisfiable) return {Verdict::open, {}, learned_};
        kernel_.lower_cap(root, k_ - 1);
      }
      solver_.add(-formula_.leads(root, k_));
      solver_.add(0);
    }
    return {Verdict::no, {}, learned_};
  }

 private:
  bool terminate() override { return question_->dropped(); }
  bool learning(int /*size*/) override {
    ++learned_;
    return false;
  }
  void learn(int /*literal*/) override {}

  Kernel& kernel_;
  std::vector<Vertex> roots_;
  Formula formula_;
  int k_;
  const Question* question_ = nullptr;
  std::uint64_t learned_ = 0;
  std::unique_ptr<CaDiCaL::Solver> owned_ = std::make_unique<CaDiCaL::Solver>();
  CaDiCaL::Solver& solver_ = *owned_;
};

class SatProver final : public Prover {
 public:
  SatProver(Kernel& kernel, std::uint64_t seed, int index, std::size_t most_literals)
      : kernel_(kernel),
        seed_(stream_seed(seed, index)),
        index_(index),
        most_literals_(most_literals) {}

  Answer decide(const Question& question) override {
    std::uint64_t learned = 0;
    for (;;) {
      if (!batch_ || batch_->k() != question.k) {
        if (const auto verdict = start_batch(question)) return {*verdict, {}, learned};
      }
      Answer answer;
      try {
        answer = batch_->decide(question);
      } catch (const std::bad_alloc&) {
        batch_->abandon();
        throw;
      }
      answer.work = learned += answer.work;
      if (answer.verdict != Verdict::open) batch_.reset();
      if (answer.verdict != Verdict::no) return answer;
    }
  }

  double closing_seconds() const override {
    return batch_ ? kClosingSecondsForEachLiteral * static_cast<double>(batch_->literals()) : 0;
  }

 private:
  // Any vertex may help a dominator of ∂Γ, in any class.
  std::vector<int> highest_colors(std::span<const Vertex> roots, const Question& question) const {
    std::vector<int> caps = kernel_.caps();
    if (has_one_root(kernel_.problem())) {
      return caps_within_reach(kernel_.graph(), caps, roots, question.k, question.budget);
    }
    for (const Vertex v : kernel_.vertices()) caps[v] = std::max(1, question.k - 1);
    for (const Vertex root : roots) caps[root] = question.k;
    return caps;
  }

  // Takes as many roots as fit. Gives a verdict if there is no batch to start.
  std::optional<Verdict> start_batch(const Question& question) {
    batch_.reset();
    std::vector<Vertex> roots = kernel_.roots(question.k);
    if (roots.empty()) return Verdict::no;
    if (index_ > 0) Random(seed_).shuffle(roots);
    for (roots.resize(std::min(roots.size(), most_roots_));; roots.resize(most_roots_)) {
      std::vector<int> highest = highest_colors(roots, question);
      if (question.dropped()) return Verdict::open;
      const std::size_t literals = Formula::literals(kernel_.graph(), highest);
      if (literals <= most_literals_ && has_room_for(literals * kBytesForEachLiteral)) {
        // Another thread may have refuted some since they were chosen.
        std::erase_if(roots, [&](Vertex root) { return highest[root] < question.k; });
        batch_ = std::make_unique<Batch>(kernel_, roots, std::move(highest), question.k, seed_);
        return std::nullopt;
      }
      if (roots.size() == 1 || !has_one_root(kernel_.problem())) return Verdict::too_large;
      most_roots_ = (roots.size() + 7) / 8;
    }
  }

  Kernel& kernel_;
  std::uint64_t seed_;
  int index_;
  std::size_t most_literals_;
  std::size_t most_roots_ = ~std::size_t{0};
  std::unique_ptr<Batch> batch_;
};

}  // namespace

ProverFactory sat_provers(Kernel& kernel, std::uint64_t seed, std::size_t bytes, int threads) {
  // Variables are numbered by int.
  const std::size_t literals = std::min<std::size_t>(bytes / kBytesForEachLiteral, 1U << 30);
  return [&kernel, seed, literals, threads](int index) {
    // The first prover gets half, and the others share the rest.
    const std::size_t shares = index == 0 ? 2 : 2 * std::max(1, threads - 1);
    return std::make_unique<SatProver>(kernel, seed, index, literals / shares);
  };
}

}  // namespace grundy::sat
