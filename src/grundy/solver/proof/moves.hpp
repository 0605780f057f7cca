// The moves that the search for matchings writes for a proof, in `match` steps: see docs/proofs.md.
// Without a proof every call does nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "grundy/solver/proof/proof.hpp"

namespace grundy {

class Moves {
 public:
  // `names` maps the search's own numbers to the graph's vertices.
  Moves(Proof proof, std::span<const Vertex> names) : proof_(proof), names_(names) {}

  bool on() const { return proof_.on(); }

  // Around the moves that prove a bound. An attempt may be left unfinished.
  void start(int upper) {
    upper_ = upper;
    number_ = proof_.new_number();
    start_line();
  }
  void finish() const { proof_.bound(upper_, {"match", text_}); }

  // Only between moves, and before the last.
  void write_if_long() {
    if (text_.size() < kLongLine) return;
    proof_.step("match " + std::to_string(upper_), text_);
    start_line();
  }

  void put(char move, std::size_t v) {
    if (on()) put_number(text_ += move, names_[v] + 1);
  }

  // The move `d` is gathered first, since most turn out too weak.
  void clear_demands() {
    excused_.clear();
    edges_.clear();
  }
  void excuse(std::size_t v) {
    if (on()) put_number(excused_, names_[v] + 1);
  }
  void demand_edge(std::size_t u, std::size_t v) {
    if (!on()) return;
    for (const std::size_t end : {u, v}) put_number(edges_, names_[end] + 1);
  }
  void put_demands() {
    if (on()) text_.append("d(").append(excused_).append(";").append(edges_).append(")");
  }

 private:
  static constexpr std::size_t kLongLine = 1 << 16;

  void start_line() {
    text_.clear();
    put_number(text_, number_);
  }

  Proof proof_;
  std::span<const Vertex> names_;
  int upper_ = 0;
  std::uint64_t number_ = 0;
  std::string text_;
  std::string excused_;
  std::string edges_;
};

}  // namespace grundy
