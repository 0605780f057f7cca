#include <fmt/format.h>

#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/catalog/rows/estimate_outcome.hpp"
#include "grundy/catalog/rows/paper_rows.hpp"
#include "grundy/catalog/rows/search_outcome.hpp"
#include "grundy/first_fit/biclique_freeness.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"

namespace grundy {
namespace {

struct CheckedSides {
  BicliqueSides sides;
  bool proved = true;
};

// The user's sides, where one stands for both, or else the graph's own.
CheckedSides sides_for(const Graph& graph, const Request& request, const Listener& listener) {
  if (!request.i && !request.j) return {derive_sides(graph)};
  const int first = request.i.value_or(request.j.value_or(0));
  const int second = request.j.value_or(first);
  const BicliqueSides sides{std::max(first, second), std::min(first, second)};
  BicliqueSearch search = find_biclique(graph, sides);
  const std::string property = fmt::format("K_{{{},{}}}-free", sides.i, sides.j);
  if (search.found) {
    search.found->right.resize(sides.i);
    listener.warn(
        fmt::format("the graph is not {}: {} and {} form a biclique. The answer stays right; only "
                    "the bound on family sizes goes",
                    property, to_line(names_of(graph, search.found->right)),
                    to_line(names_of(graph, search.found->left))));
  } else if (!search.complete) {
    listener.warn(fmt::format(
        "the graph is too large to check that it is {}. The answer is right either way", property));
  }
  return {sides, search.complete && !search.found};
}

Json homomorphism_json(const Graph& graph, const GrundyTree& tree, const Homomorphism& image) {
  Json nodes = Json::array();
  for (std::uint32_t node = 0; node < image.size(); ++node) {
    nodes.push_back({{"node", node},
                     {"parent", node == 0 ? Json() : Json(GrundyTree::parent(node))},
                     {"label", tree.label(node)},
                     {"vertex", graph.name(image[node])}});
  }
  return nodes;
}

Outcome run_trees(decltype(grundy_randomized)& algorithm, const Graph& graph,
                  const Request& request, const Execution& execution, const Listener& listener) {
  const int k = request.k.value_or(0);
  Json phases;
  Stopwatch clock;
  const auto [sides, proved] = sides_for(graph, request, listener);
  phases["structure"] = clock.lap();
  const Tunings tunings(request.preset, request.without);
  const GrundyParameters parameters{.k = k,
                                    .tunings = tunings,
                                    .i = sides.i,
                                    .screen = request.screen,
                                    .trials = trial_plan_of(request),
                                    .memory_bytes = memory_bytes_of(request),
                                    .piece = {request.piece, request.pieces}};
  if (request.task == Task::estimate) {
    std::optional<PaperTrials> trials;
    if (&algorithm == &grundy_randomized) {
      trials = {
          [&](const Budget& budget) { return estimate::grundy_law(graph, k, tunings, budget); },
          grundy_bound_log10(k, tunings)};
    }
    return estimate_paper(algorithm, graph, parameters, trials, graph, request, seconds_of(phases),
                          execution);
  }
  const GrundyResult result = algorithm(graph, parameters, execution);
  add_search_phases(phases, result.search, clock.lap());

  const bool colors = &algorithm != &grundy_one_pass;
  Outcome outcome =
      colors ? search_outcome(graph, request, result.search, result.bound_log10,
                              result.refuted_by_lists)
             : search_claims(graph, request, result.search, "families", result.refuted_by_lists);
  Json& details = outcome.details;
  if (outcome.certificate)
    details["homomorphism"] = homomorphism_json(graph, {k}, result.homomorphism);
  details["i"] = sides.i;
  details["j"] = sides.j;
  if (colors) details["screened_out"] = result.search.screened_out;
  const FamilyCounters& families = result.families;
  details["families"] = {{"reductions", families.reductions},
                         {"sets_before", families.sets_before},
                         {"sets_after", families.sets_after},
                         {"largest_before", families.largest_before},
                         {"largest_after", families.largest_after},
                         {"case1", families.case1},
                         {"case2", families.case2},
                         {"sampled", families.sampled}};
  if (proved && families.reductions > 0 && result.family_bound_log10)
    details["families"]["bound_log10"] = *result.family_bound_log10;
  details["phases"] = std::move(phases);
  return outcome;
}

}  // namespace

Outcome run_grundy_randomized(const Instance& instance, const Request& request,
                              const Execution& execution, const Listener& listener) {
  return run_trees(grundy_randomized, instance.graph, request, execution, listener);
}

Outcome run_grundy_deterministic(const Instance& instance, const Request& request,
                                 const Execution& execution, const Listener& listener) {
  return run_trees(grundy_deterministic, instance.graph, request, execution, listener);
}

Outcome run_grundy_one_pass(const Instance& instance, const Request& request,
                            const Execution& execution, const Listener& listener) {
  return run_trees(grundy_one_pass, instance.graph, request, execution, listener);
}

}  // namespace grundy
