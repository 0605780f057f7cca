#include "grundy/estimate/witness_sampler.hpp"

#include <algorithm>

namespace grundy::estimate {

RateGuess WitnessSampler::guess(std::uint64_t width, std::uint64_t key, const Budget& budget,
                                std::optional<Certificate>& certificate) {
  Random random(key);
  Pace pace(budget);
  std::vector<Particle> leaves = filter_.sample(width, random, pace);

  // A completion visits the whole graph, and a particle only its levels. On a large graph there are
  // fewer completions, so that neither half of the work swamps the other.
  const auto levels = static_cast<double>(path_.demands().size());
  const auto size = static_cast<double>(law_.graph.n() + law_.graph.m());
  const double wanted =
      std::ceil(static_cast<double>(width) * std::min(0.5, 50 * levels / (size + 1)));
  thin(leaves, 0, static_cast<std::size_t>(wanted), random);
  double log_promise = kImpossible;
  for (const Particle& leaf : leaves) log_promise = log_sum(log_promise, leaf.log_promise());

  RateGuess guess{.width = width};
  for (const Particle& leaf : leaves) {
    filter_.go_to(leaf);
    if (!certificate) certificate = certificate_of(law_.graph, path_.witness());
    const double repeats =
        std::max(1.0, std::round(wanted * std::exp(leaf.log_promise() - log_promise)));
    for (double done = 0; done < repeats && !pace.stopped(); ++done, ++guess.completions) {
      const double log_part = completion_.log_part(path_, random, pace);
      guess.log_rate = log_sum(guess.log_rate, leaf.log_weight + log_part - std::log(repeats));
    }
  }
  return guess;
}

}  // namespace grundy::estimate
