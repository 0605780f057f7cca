// The importance sampler: rate = Σ_W P(the trial holds W) E[W's share | the trial holds W], over
// the leaves W of the tree of witnesses. docs/estimates.md has the argument.
#pragma once

#include "grundy/estimate/completion.hpp"
#include "grundy/estimate/interval.hpp"
#include "grundy/estimate/witness_filter.hpp"

namespace grundy::estimate {

// One thread's memory.
class WitnessSampler {
 public:
  WitnessSampler(const TrialLaw& law, const Outlook& outlook)
      : law_(law), path_(law), filter_(law, outlook, path_), completion_(law, outlook) {}

  // A function of `width` and `key` alone. Meaningless where the budget ends. An empty
  // `certificate` gets one, if the filter meets a witness.
  RateGuess guess(std::uint64_t width, std::uint64_t key, const Budget& budget,
                  std::optional<Certificate>& certificate);

 private:
  const TrialLaw& law_;
  WitnessPath path_;
  WitnessFilter filter_;
  Completion completion_;
};

}  // namespace grundy::estimate
