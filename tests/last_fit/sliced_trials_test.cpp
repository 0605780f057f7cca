#include "grundy/last_fit/sliced_trials.hpp"

#include <cmath>

#include "grundy/generators/named_graphs.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "grundy/last_fit/small_witness.hpp"
#include "last_fit/overlapping_bicliques.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/instruction_sets.hpp"

namespace grundy {

TEST_CASE("the bit-sliced and the plain A1 agree lane by lane, on every instruction set") {
  const Tunings tunings = GENERATE(Tunings(Preset::paper), Tunings(Preset::tuned),
                                   Tunings(Preset::tuned, Tuning::growth));
  int successes = 0;
  for (std::uint64_t seed = 0; seed < 28; ++seed) {
    const int k = 1 + static_cast<int>(seed % 7);
    const Instance instance = testing::overlapping_bicliques(seed, 12 * k);
    const StructuredGraph input(instance.graph, instance.bicliques.value());
    const TrialSetup setup(input, k, tunings, partial_color_lists(instance.graph, k));
    SlicedTrials trials(setup);
    Plane expected{};
    for (int lane = 0; lane < kLanes; ++lane) {
      TrialDraws draws = trials.draws(seed, lane, Budget::unlimited()).value();
      // The paper colours unmarked vertices too; that must make no difference.
      for (Vertex v = 0; tunings.preset == Preset::paper && v < instance.graph.n(); ++v) {
        if (!draws.marked[v]) draws.color[v] = 1 + static_cast<int>(v + lane) % k;
      }
      if (one_trial(input, k, tunings, draws)) expected.set(lane);
    }
    successes += expected.count();
    testing::on_each_instruction_set([&](const char* name) {
      INFO(name << ", seed " << seed);
      CHECK(trials.run(seed, Budget::unlimited()) == expected);
    });
  }
  CHECK(successes > 1000);
}

TEST_CASE("A1's rate on a triangle is its exact probability") {
  // Three different colours, and three marks of probability 1/3.
  const Graph triangle = complete_graph(3);
  const double expected = 2e6 * 6 / 27 / 27;
  const auto found =
      partial_randomized(StructuredGraph(triangle), {3, Preset::paper, {1, 0, 2000000, false}}, {});
  CHECK(std::abs(static_cast<double>(found.search.successes) - expected) < 5 * std::sqrt(expected));
}

TEST_CASE("the bounds are the repaired ones") {
  // (k (d + 1))^(-2k^2 - k) 2^(-lk): the paper also prints -2k^2 + k and 2^l.
  CHECK(a1_bound_log10(2, 4, 3, Preset::paper) == Approx(-10 - 6 * std::log10(2.0)));
  CHECK(hybrid_bound_log10(3, Preset::paper) == Approx(-9 * std::log10(3.0)));
  CHECK(hybrid_bound_log10(3, Preset::tuned) == Approx(std::log10(0.4 * 0.4 * 0.4 * 0.4 * 0.2)));
  CHECK(hybrid_bound_log10(3, {Preset::tuned, Tuning::bias}) == Approx(-5 * std::log10(3.0)));
  CHECK(a1_bound_log10(2, 1, 1, Preset::tuned) == Approx(std::log10(1.0 / 4 / 4 / 16)));
}

}  // namespace grundy
