// The first line and the steps of a proof.
#include "checker/checker.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <istream>
#include <string>
#include <utility>
#include <vector>

#include "checker/graph.hpp"
#include "checker/position.hpp"
#include "checker/pulse.hpp"
#include "checker/tokens.hpp"
#include "checker/trees.hpp"

namespace grundy_check {
namespace {

// Says whether the problem is `partial`.
bool read_first_line(Tokens& in) {
  const auto in_word = [](int byte) { return byte > ' '; };
  if (in.word(in_word) != "grundy-proof") in.refuse(1, "a proof starts with 'grundy-proof'");
  const auto version = in.number("the version");
  if (version > 1) in.give_up("version " + std::to_string(version) + " needs a later checker");
  if (version < 1 || !Tokens::is_blank(in.byte())) in.expected("the version 1 and a space");
  const auto at = in.here();
  const std::string problem = in.word(in_word);
  if (problem != "grundy" && problem != "partial") in.refuse(at, "expected 'grundy' or 'partial'");
  in.end_line();
  return problem == "partial";
}

class Steps {
 public:
  Steps(Tokens& in, const Graph& graph, bool partial, Pulse& pulse)
      : in_(in),
        graph_(graph),
        position_(graph, partial, pulse),
        trees_(in, position_, lemmas_, pulse),
        seen_(graph.size()),
        bound_(graph.size()) {}

  // Checks the rest of the proof, and gives its bound.
  int check() {
    for (;; in_.end_line()) {
      if (!in_.next_line('#')) in_.expected("a step or 'end'");
      const auto at = in_.here();
      const std::string step = in_.word(Tokens::is_letter);
      if (step == "end") break;
      if (step != "twin") position_.lower_caps_to_heights();
      if (step == "twin") {
        twin(at);
      } else if (step == "bound") {
        bound();
      } else if (step == "cap") {
        cap();
      } else if (step == "clique" || step == "class") {
        lemma(step == "clique");
      } else {
        if (in_.byte() == Tokens::end_of_file) in_.expected("a step or 'end'");
        in_.refuse(at, "expected 'twin', 'bound', 'cap', 'clique', 'class' or 'end'");
      }
    }
    in_.end_line();
    if (in_.next_line('#')) in_.refuse(in_.here(), "only comments may follow 'end'");
    return bound_;
  }

 private:
  int live_vertex() {
    const auto at = in_.here();
    const int v = trees_.vertex();
    if (!position_.is_live(v)) in_.refuse(at, "vertex " + std::to_string(v + 1) + " is not live");
    return v;
  }

  std::vector<int> live_neighbors(int v, int except) const {
    std::vector<int> sorted;
    for (const int u : graph_.neighbors(v)) {
      if (u != except && position_.is_live(u)) sorted.push_back(u);
    }
    return sorted;
  }

  void twin(std::int64_t at) {
    if (twins_fixed_) in_.refuse(at, "twin: a cap, clique or class step comes before it");
    const int u = live_vertex();
    const int v = live_vertex();
    if (u >= v) in_.refuse(at, "twin: the first vertex must be the smaller");
    if (live_neighbors(u, v) != live_neighbors(v, u)) in_.refuse(at, "twin: the neighbours differ");
    if (position_.partial() || graph_.adjacent(u, v)) {
      position_.set_twin(v, u);
    } else {
      position_.remove(v);
    }
  }

  void bound() {
    const int b = in_.number_in(0, graph_.size(), "a bound");
    position_.branch([&] {
      position_.set_c(b + 1);
      trees_.refute();
    });
    bound_ = std::min(bound_, b);
  }

  void cap() {
    twins_fixed_ = true;
    const int v = live_vertex();
    const int b = in_.number_in(1, graph_.size(), "a cap");
    if (position_.cap(v) <= b || position_.twin_cap(v) <= b) {
      in_.skip_tree();
    } else {
      refute({.in_clique = true, .c = b, .leaders = {v}, .others = {}});
    }
    position_.lower_cap(v, b);
  }

  std::vector<int> new_vertices(char until) {
    std::vector<int> list;
    while (!in_.accept(until)) {
      const auto at = in_.here();
      const int v = live_vertex();
      if (seen_.has(v)) in_.refuse(at, "vertex " + std::to_string(v + 1) + " is listed twice");
      seen_.add(v);
      list.push_back(v);
    }
    return list;
  }

  void lemma(bool in_clique) {
    twins_fixed_ = true;
    const auto at = in_.here();
    if (in_.number() != std::ssize(lemmas_) + 1) {
      in_.refuse(at, "this lemma must have the number " + std::to_string(lemmas_.size() + 1));
    }
    const int c = in_.number_in(1, graph_.size(), "a count of colours");
    seen_.clear();
    in_.expect('(');
    Lemma lemma{in_clique, c, new_vertices(';'), new_vertices(')')};
    refute(lemma);
    lemmas_.push_back(std::move(lemma));
  }

  void refute(const Lemma& claim) {
    position_.branch([&] {
      position_.set_c(claim.c);
      for (const int v : claim.leaders) position_.place(v, true);
      for (const int v : claim.others)
        claim.in_clique ? position_.bar(v) : position_.place(v, false);
      if (!claim.in_clique) position_.start_class();
      trees_.refute();
    });
  }

  Tokens& in_;
  const Graph& graph_;
  Position position_;
  std::vector<Lemma> lemmas_;
  Trees trees_;
  VertexSet seen_;
  int bound_;
  bool twins_fixed_ = false;
};

}  // namespace

Result check_proof(std::uint32_t n, const std::vector<Edge>& edges, std::istream& proof,
                   const std::function<bool()>& stop) {
  Pulse pulse(stop);
  Tokens in(proof, pulse);
  Result result;
  try {
    if (n > most_vertices) in.give_up("the graph has too many vertices");
    for (const auto& [u, v] : edges) {
      if (u >= n || v >= n) in.give_up("an edge has an end outside the graph");
    }
    result.partial = read_first_line(in);
    const Graph graph(static_cast<int>(n), edges, pulse);
    result.bound = Steps(in, graph, result.partial, pulse).check();
    result.status = Result::Status::verified;
  } catch (const Failure& failure) {
    result.status = failure.status;
    result.reason = failure.reason;
  } catch (const Stopped&) {
    result.status = Result::Status::stopped;
    result.reason = in.locate(in.column(), "the check was stopped");
  }
  return result;
}

}  // namespace grundy_check
