// Answers a census's question on one graph, and computes no more than that takes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "grundy/census/question.hpp"
#include "grundy/support/stopwatch.hpp"

namespace grundy::census {

enum class Finding : std::uint8_t {
  none,  // not examined yet
  fails,
  meets,      // the condition holds, and all columns are settled
  open,       // the time ran out first
  undefined,  // the condition's arithmetic has no value
};

class Examination {
 public:
  // The graph is a checked line of graph6 of at most 16 vertices, or else any instance, which must
  // outlive this. The budget ends the work early, as the time limit would.
  Examination(std::string_view small_graph6, const Question& question, const Budget& budget);
  Examination(const Instance& instance, const Question& question, const Budget& budget,
              int threads);

  Finding run();

  const Knowledge& known() const { return known_; }

 private:
  Finding decide_condition();
  std::optional<int> deciding_k(std::size_t row) const;
  bool answer(std::size_t row, std::optional<int> k, int shares);
  void bound_colors();
  void learn(std::size_t row, Bounds bounds);

  const Question& question_;
  const Budget& budget_;
  int threads_ = 1;
  std::optional<small::SmallGraph> small_;
  const Instance* given_ = nullptr;
  std::optional<Stopwatch> clock_;  // from the first work that can take long
  bool colors_bounded_ = false;
  Knowledge known_;
};

}  // namespace grundy::census
