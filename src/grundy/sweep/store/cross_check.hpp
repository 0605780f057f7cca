// Records about one graph must agree: no lower bound above an upper one. A yes to k is the lower
// bound k, a no the upper bound k - 1, and the Grundy number is at most the partial one.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "grundy/sweep/store/id_numbers.hpp"
#include "grundy/sweep/store/record_summary.hpp"

namespace grundy {

// Stands for the id of a record in `numbers/`, which is no run of the sweep.
inline constexpr std::uint64_t kKnownNumberId = 0;

class CrossCheck {
 public:
  // Says how the record contradicts itself or an earlier one, once for each graph.
  std::optional<std::string> add(const RecordSummary& record);

 private:
  struct Bounds {
    int lower = 0;
    int upper = kNoUpperBound;
    std::uint64_t lower_id = 0;
    std::uint64_t upper_id = 0;
  };
  struct Claims {
    std::array<Bounds, 2> by_problem;
    bool reported = false;
  };

  IdNumbers graphs_;
  std::deque<Claims> claims_;
};

}  // namespace grundy
