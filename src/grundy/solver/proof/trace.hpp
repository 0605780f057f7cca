// The tree that one walk of a search writes for a proof, and the position that the walk is in.
// docs/proofs.md defines both. Without a proof every call does nothing.
//
// A search reports its branches, and the leaves that need a rule. A branch with nothing in it is
// a dead position, which the checker sees for itself. A subtree that has grown long leaves for the
// log as a lemma, so the text here stays short.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grundy/solver/proof/proof.hpp"

namespace grundy {

class Trace {
 public:
  // `names` maps a search's own numbers to the graph's vertices, unless it is empty. A subtree
  // becomes a lemma once it has `lemma_bytes` for each vertex that the lemma would list.
  explicit Trace(Proof proof = {}, const Graph* graph = nullptr, std::span<const Vertex> names = {},
                 std::size_t lemma_bytes = 0)
      : proof_(proof), graph_(graph), names_(names), lemma_bytes_(lemma_bytes) {}

  bool on() const { return proof_.on(); }

  // Rules that end a branch. All give false, which a search returns for a refuted position.
  bool by_stair() { return put("s"); }
  bool by_pairs() { return put("m"); }
  bool by_lemma(std::uint64_t lemma);
  bool by_image(std::uint64_t lemma, std::span<const int> order);
  bool by_forcing(std::span<const std::pair<Vertex, int>> crowds);
  bool by_coloring(const std::vector<std::vector<Vertex>>& groups);

  // The pieces of any rule. `end_branch` follows a vertex and what refutes its branch.
  bool put(std::string_view text) {
    if (on()) text_ += text;
    return false;
  }
  void put_vertex(Vertex v) {
    if (on()) put_number(text_, name(v) + 1);
  }
  void end_branch() {
    if (on() && text_.back() >= '0' && text_.back() <= '9') text_ += 'x';
  }
  bool close() { return put(")"); }

  // The rules that branch from the top. The clique's branches are followed by the search below it.
  void open_clique() {
    if (on()) barred_before_.push_back(barred_.size());
    put("q(");
  }
  void below_clique() {
    in_clique_ = false;
    put(";");
  }
  void close_clique();
  void open_leaders() { put("l("); }
  void open_cover(Vertex pivot) {
    put("c(");
    put_vertex(pivot);
  }

  // Around the branch in which v joins the clique or the class.
  void enter(Vertex v, bool leads) {
    if (!on()) return;
    placed_.push_back({name(v), leads});
    put_vertex(v);
  }
  void leave() {
    if (!on()) return;
    end_branch();
    if (in_clique_) barred_.push_back(placed_.back().vertex);
    placed_.pop_back();
  }

  // For a walk that starts with its top vertex placed.
  void start_at(Vertex root) {
    if (on()) placed_.push_back({name(root), true});
  }

  // For a walk that peels. The key of each of its states is the set of the vertices that are left.
  void start_peeling() { peels_ = true; }

  std::size_t size() const { return text_.size(); }
  void cut(std::size_t size) { text_.resize(size); }

  // The text from `start` on, which refutes the present state.
  struct Subtree {
    std::size_t start = 0;
    int colors = 0;
    bool costly = false;  // to find
  };

  // If the subtree is worth a line of its own, makes it a lemma and gives its number; else 0. The
  // second form lists the dominators and then the free vertices in an order that by_image can use.
  std::uint64_t make_lemma(const Subtree& subtree, std::span<const std::uint64_t> key);
  std::uint64_t make_lemma(const Subtree& subtree, std::span<const int> order,
                           std::size_t dominators);

  // The whole tree, once the walk has refuted its start.
  std::string_view tree() const { return text_.empty() ? std::string_view("x") : text_; }
  Reason reason() const { return {peels_ ? "peel" : "bound", tree()}; }

 private:
  struct Placed {
    Vertex vertex = 0;
    bool leads = false;
  };

  Vertex name(Vertex v) const { return names_.empty() ? v : names_[v]; }
  bool is_worth_a_line(const Subtree& subtree, std::size_t bytes) const;
  void open_position(int colors);
  std::uint64_t write_lemma(std::string_view kind, const Subtree& subtree);

  Proof proof_;
  const Graph* graph_;
  std::span<const Vertex> names_;
  std::size_t lemma_bytes_;
  std::string text_;
  std::string position_;
  std::vector<Placed> placed_;
  bool peels_ = false;
  bool in_clique_ = true;
  std::vector<Vertex> barred_;  // from the clique
  std::vector<std::size_t> barred_before_;
};

}  // namespace grundy
