// One thread's depth-first walk, and how threads share a search.
//
// Every thread walks the whole tree from its root. It passes over a state that another thread is
// in, and comes back to it after the siblings; by then the memo mostly has the answer, and if not,
// it joins in (the idea of Weill's ABDADA). So no thread waits, a stopped walk resumes through the
// memo, and a "no" means that this walk saw each branch refuted.
//
// For a proof, the memo holds only states that are lemmas in the log, so a hit can name its line.
//
// The searches' functions return true to unwind: with a witness, or because the walk must stop.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "grundy/solver/exact/memo.hpp"
#include "grundy/solver/proof/trace.hpp"
#include "grundy/solver/prover.hpp"
#include "grundy/symmetry/canonical_form.hpp"

namespace grundy::exact {

class Walk {
 public:
  static constexpr std::uint64_t kEndless = std::numeric_limits<std::uint64_t>::max();

  // A state's canonical form, whose order is in the search's own vertices. See symmetry.hpp.
  struct Form {
    CanonicalForm canonical;
    std::size_t dominators = 0;
    Memo* memo = nullptr;  // of refuted forms
    bool hit = false;      // whether that had it
  };

  // `memo` may be null. The walk stops after about `most_nodes` nodes.
  Walk(const Question& question, Memo* memo, std::uint64_t most_nodes = kEndless,
       Trace trace = Trace())
      : question_(question), memo_(memo), most_nodes_(most_nodes), trace_(std::move(trace)) {}

  Trace& trace() { return trace_; }

  // Counts a node, which took about `cost` times ten nanoseconds. True if the walk must stop.
  bool step(std::int64_t cost = 1) {
    ++nodes_;
    if ((until_check_ -= cost) < 0 && !stopped_) {
      cost_at_check_ += kCheckEvery - until_check_;
      until_check_ = kCheckEvery;
      ++checks_;
      stopped_ = nodes_ > most_nodes_ || question_.dropped();
      if (trace_.size() > kMostTraceBytes) give_up();
    }
    return stopped_;
  }

  // The same for work that is no node. The next step tells whether to stop.
  void spend(std::int64_t cost) { until_check_ -= cost; }
  std::int64_t cost() const { return cost_at_check_ + kCheckEvery - until_check_; }

  // Stops a walk that cannot go on. Always true.
  bool give_up() { return stopped_ = too_large_ = true; }

  // Searches the children of a state that has `colors` colours to go, by calling `expand`.
  template <class Expand>
  bool visit(std::span<const std::uint64_t> state, int colors, const Expand& expand) {
    return visit(
        state, colors, []() -> Form* { return nullptr; }, expand);
  }

  // The same, but a state that the memo lacks is looked up by its form, if `find_form` gives one.
  template <class FindForm, class Expand>
  bool visit(std::span<const std::uint64_t> state, int colors, const FindForm& find_form,
             const Expand& expand) {
    if (memo_ == nullptr) return expand();
    const Memo::Key key(state);
    if (const auto lemma = memo_->refutes(key, colors)) return trace_.by_lemma(*lemma);
    Form* const form = find_form();
    const Memo::Key shared = form == nullptr ? key : Memo::Key(form->canonical.key);
    if (const auto lemma = form == nullptr ? std::nullopt : form->memo->refutes(shared, colors)) {
      form->hit = true;
      remember(*memo_, key, colors, 1, 0);
      return trace_.by_image(*lemma, form->canonical.order);
    }
    const bool claimed = memo_->claim(shared);
    if (!claimed && level_.yielding) {
      level_.passed_over = true;
      return false;
    }
    const Level outer = std::exchange(level_, {.yielding = true});
    const std::uint64_t before = nodes_;
    const std::uint64_t checks_before = checks_;
    const std::size_t text_before = trace_.size();
    bool unwind = expand();
    if (!unwind && level_.passed_over) {
      level_.yielding = false;
      trace_.cut(text_before);
      unwind = expand();
    }
    level_ = outer;
    if (!unwind && !stopped_) {
      const Trace::Subtree subtree{text_before, colors, checks_ - checks_before > kChecksForLemma};
      std::uint64_t lemma = 0;
      if (trace_.on()) {
        lemma = form == nullptr
                    ? trace_.make_lemma(subtree, state)
                    : trace_.make_lemma(subtree, form->canonical.order, form->dominators);
      }
      remember(*memo_, key, colors, nodes_ - before, lemma);
      if (form != nullptr) remember(*form->memo, shared, colors, nodes_ - before, lemma);
    }
    if (claimed) memo_->release(shared);
    return unwind || stopped_;
  }

  // The same for a state that has no key.
  template <class Expand>
  bool unshared(int colors, const Expand& expand) {
    const Level outer = std::exchange(level_, {});
    const std::size_t text_before = trace_.size();
    const bool unwind = expand();
    level_ = outer;
    if (trace_.on() && !unwind && !stopped_) trace_.make_lemma({text_before, colors}, {});
    return unwind;
  }

  // While unwinding, adds a class to the witness. Always true.
  template <class Set>
  bool keep(const Set& members) {
    if (stopped_) return true;
    auto& color_class = witness_.classes.emplace_back();
    color_class.reserve(members.size());
    for (const auto v : members) color_class.push_back(static_cast<Vertex>(v));
    return true;
  }

  // Takes what the root returned. The classes are in the order in which they were kept.
  Answer finish(bool unwound) {
    if (stopped_) return {too_large_ ? Verdict::too_large : Verdict::open, {}, nodes_};
    return {unwound ? Verdict::yes : Verdict::no, std::move(witness_), nodes_};
  }

 private:
  static constexpr std::int64_t kCheckEvery = 1000;

  // A refutation of some milliseconds is worth remembering, however short its text.
  static constexpr std::uint64_t kChecksForLemma = 200;

  // Only whole states leave the trace as lemmas. One with millions of branches is out of reach.
  static constexpr std::size_t kMostTraceBytes = std::size_t{32} << 20;

  struct Level {
    bool yielding = false;     // whether children that are claimed may be passed over
    bool passed_over = false;  // whether one was
  };

  void remember(Memo& memo, const Memo::Key& key, int colors, std::uint64_t work,
                std::uint64_t lemma) const {
    if (lemma > 0 || !trace_.on()) memo.insert(key, colors, work, lemma);
  }

  const Question& question_;
  Memo* memo_;
  std::uint64_t most_nodes_;
  Trace trace_;
  std::uint64_t nodes_ = 0;
  std::uint64_t checks_ = 0;
  std::int64_t until_check_ = kCheckEvery;
  std::int64_t cost_at_check_ = 0;
  bool stopped_ = false;
  bool too_large_ = false;
  Level level_;
  Witness witness_;
};

}  // namespace grundy::exact
