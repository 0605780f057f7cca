// Writes the steps about one graph, the input or a part of it, to a ProofLog. Without a log every
// call does nothing, so the solver takes the same way with a proof and without. Thread-safe.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "grundy/graph/graph.hpp"
#include "grundy/solver/proof/proof_log.hpp"

namespace grundy {

// A step that proves a bound, without its number.
struct Reason {
  std::string_view step;
  std::string_view tree;
};
inline constexpr Reason kByStair{"bound", "s"};
inline constexpr Reason kByStairOfTwins{"bound", "t"};
inline constexpr Reason kByCaps{"bound", "q(;x)"};
inline constexpr Reason kByArcs{"arcs", ""};
inline constexpr Reason kByParts{"parts", ""};

// Appends a number, after a space if a number comes before it.
void put_number(std::string& text, std::uint64_t number);

class Proof {
 public:
  Proof(ProofLog* log = nullptr) : log_(log) {}

  bool on() const { return log_ != nullptr; }

  // After a failed write nothing more is written.
  bool failed() const { return on() && log_->failed_.load(std::memory_order_relaxed); }

  // Ignored unless it is the best so far.
  void bound(int upper, Reason reason) const;

  void twin(Vertex before, Vertex v) const;
  void drop(int floor, std::span<const Vertex> vertices) const;
  void cap(Vertex v, int cap, std::string_view tree) const;

  // Gives the lemma's number.
  std::uint64_t lemma(std::string_view kind, std::string_view position,
                      std::string_view tree) const;

  // Any other step. It must not prove a bound.
  void step(std::string_view head, std::string_view tail) const;

  // One that the file has not had, for a step that takes several lines.
  std::uint64_t new_number() const { return on() ? ++log_->last_number_ : 0; }

  // The proof for the part of the last `split` that holds v, until it is closed. The number of that
  // part is known to be at most `upper`.
  Proof open_part(Vertex v, int upper) const;
  void close_part() const;

 private:
  ProofLog* log_;
  std::uint64_t scope_ = 0;
};

}  // namespace grundy
