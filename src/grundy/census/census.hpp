// Counts the graphs that meet a condition by their invariants. See docs/census.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "grundy/census/batch.hpp"
#include "grundy/census/examination.hpp"
#include "grundy/census/question.hpp"

namespace grundy::census {

struct Counts {
  struct Row {
    std::uint64_t count = 0;
    std::string example;  // its first graph, if the question asks for that
  };

  std::map<std::vector<std::int64_t>, Row> rows;  // by the values of the question's columns
  std::uint64_t open = 0;                         // these are in no row
  std::uint64_t graphs = 0;                       // all that were examined

  std::uint64_t met() const;
  Counts& operator+=(const Counts& later);
};

// All optional. They are called by one thread at a time.
struct CensusHooks {
  // Told of the batch's graphs in their order, soon after each is examined.
  std::function<void(std::size_t index)> met;
  std::function<void(std::size_t index)> open;

  // Told after `counts` has grown.
  std::function<void()> progress;
};

// Adds the batch to `counts`. If the budget ends or the question stops at a hit, it adds the graphs
// up to there. Throws InputError at a graph on which the condition has no value.
void take_census(const Batch& batch, const Question& question, Counts& counts,
                 const CensusHooks& hooks = {}, const Budget& budget = Budget::unlimited());

}  // namespace grundy::census
