// How a deterministic search tells what it would cost, without running to its end. It runs probes:
// small random parts of itself, each of which gives an unbiased guess at the whole.
#pragma once

#include <cstdint>

namespace grundy {

// Probe t draws from the seed and t alone. Probes run on one thread, and go on past a witness.
struct SamplePlan {
  std::uint64_t seed = 1;
  std::uint64_t first = 0;
  std::uint64_t count = 1;
};

// The means of the probes' guesses at a complete search, as if no witness ended it. What happens
// before Execution::announce is set-up, which the caller times and adds once.
struct SearchSample {
  double probes = 0;  // one that the budget cut counts by the share of it that was done
  double seconds_log10 = 0;
  double colorings_log10 = 0;
};

}  // namespace grundy
