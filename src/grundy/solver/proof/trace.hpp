// The tree that one walk of a search writes for a proof, and the position that the walk is in.
// docs/proofs.md defines both. Without a log every call does nothing.
//
// A search reports its branches, and the leaves that need a rule. A branch with nothing in it is
// a dead position, which the checker sees for itself. A subtree that has grown long leaves for the
// log as a lemma, so the text here stays short.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grundy/solver/proof/proof_log.hpp"

namespace grundy {

class Trace {
 public:
  // `names` maps a search's own numbers to the graph's vertices, unless it is empty. A subtree
  // becomes a lemma once it has `lemma_bytes` for each placed vertex.
  explicit Trace(ProofLog* log = nullptr, const Graph* graph = nullptr,
                 std::span<const Vertex> names = {}, std::size_t lemma_bytes = 0)
      : log_(log), graph_(graph), names_(names), lemma_bytes_(lemma_bytes) {}

  bool on() const { return log_ != nullptr; }

  // Rules that end a branch. All give false, which a search returns for a refuted position.
  bool by_stair() { return put("s"); }
  bool by_pairs() { return put("m"); }
  bool by_lemma(std::uint64_t lemma);
  bool by_forcing(std::span<const std::pair<Vertex, int>> crowds);
  bool by_coloring(const std::vector<std::vector<Vertex>>& groups);

  // Rules that branch. The clique's branches are followed by the search below it.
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
    if (!on()) return;
    text_ += "c(";
    put_number(text_, name(pivot) + 1);
    text_ += ' ';
  }
  bool close() { return put(")"); }

  // Around the branch in which v joins the clique or the class.
  void enter(Vertex v, bool leads) {
    if (!on()) return;
    placed_.push_back({name(v), leads});
    put_number(text_, name(v) + 1);
  }
  void leave() {
    if (!on()) return;
    if (text_.back() >= '0' && text_.back() <= '9') text_ += 'x';
    if (in_clique_) barred_.push_back(placed_.back().vertex);
    placed_.pop_back();
  }

  // For a walk that starts with its top vertex placed.
  void start_at(Vertex root) {
    if (on()) placed_.push_back({name(root), true});
  }

  std::size_t size() const { return text_.size(); }
  void cut(std::size_t size) { text_.resize(size); }

  // The text from `start` on refutes the present position. If that is worth a line of its own, or
  // was `costly` to find, makes it a lemma and gives its number; else 0.
  std::uint64_t make_lemma(std::size_t start, int colors, bool costly);

  // The whole tree, once the walk has refuted its start.
  std::string_view tree() const { return text_.empty() ? std::string_view("x") : text_; }

 private:
  struct Placed {
    Vertex vertex = 0;
    bool leads = false;
  };

  Vertex name(Vertex v) const { return names_.empty() ? v : names_[v]; }

  bool put(std::string_view text) {
    if (on()) text_ += text;
    return false;
  }

  static void put_number(std::string& text, std::uint64_t number) {
    std::array<char, 20> digits;
    const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
    text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
  }

  // With a space, if a number comes before it.
  static void put_item(std::string& text, std::uint64_t number);

  ProofLog* log_;
  const Graph* graph_;
  std::span<const Vertex> names_;
  std::size_t lemma_bytes_;
  std::string text_;
  std::string position_;
  std::vector<Placed> placed_;
  bool in_clique_ = true;
  std::vector<Vertex> barred_;  // from the clique
  std::vector<std::size_t> barred_before_;
};

}  // namespace grundy
