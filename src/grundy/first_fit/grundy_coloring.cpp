#include "grundy/first_fit/grundy_coloring.hpp"

#include <stdexcept>

#include "grundy/by_class/deterministic_search.hpp"
#include "grundy/color_coding/coloring_search.hpp"
#include "grundy/color_coding/passes.hpp"
#include "grundy/first_fit/one_pass.hpp"
#include "grundy/first_fit/root_search.hpp"
#include "grundy/first_fit/tree_lists.hpp"
#include "grundy/graph/subgraph.hpp"

namespace grundy {
namespace {

// The vertices that take part, and their colours: all of both under the paper's preset.
struct ListedVertices {
  std::vector<Vertex> vertices;
  std::vector<ColorList> lists;
};

// Nothing where the budget ends.
std::optional<ListedVertices> listed_vertices(const Graph& graph,
                                              const GrundyParameters& parameters,
                                              const Budget& budget) {
  const auto lists = parameters.tunings.has(Tuning::lists)
                         ? grundy_color_lists(graph, parameters.k, budget)
                         : std::vector(graph.n(), colors_up_to(parameters.k));
  if (!lists) return std::nullopt;
  ListedVertices listed;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if ((*lists)[v] == 0) continue;
    listed.vertices.push_back(v);
    listed.lists.push_back((*lists)[v]);
  }
  return listed;
}

// The method of search_colorings.
class TreeMethod {
 public:
  using Counters = FamilyCounters;
  using Solver = RootSearch;
  struct Batch {
    void set_classes(int classes) { planes.set_colors(classes); }

    ColorPlanes planes;
  };

  TreeMethod(const Graph& graph, const GrundyParameters& parameters, const RepresentativeRule& rule)
      : graph_(graph),
        parameters_(parameters),
        rule_(rule),
        rows_(NeighborRows::by_degree(graph)) {}

  int k() const { return parameters_.k; }
  std::size_t batch_bytes() const { return ColorPlanes::bytes(graph_.n(), parameters_.k); }
  Batch make_batch() const { return {{graph_.n(), parameters_.k}}; }
  std::unique_ptr<Solver> make_solver(int classes, std::pmr::memory_resource* memory) const {
    return std::make_unique<Solver>(graph_, classes, rule_, memory);
  }

  Screening screen(Batch& batch, const Plane& lanes, const Budget& budget,
                   Counters& /*counters*/) const {
    const Plane passed =
        parameters_.screen ? lanes & keep_alive(rows_, budget, batch.planes) : lanes;
    if (passed != Plane{}) batch.planes.turn(budget);
    return {passed, passed};
  }

  static Visit solve(const Batch& batch, int lane, Solver& solver, const Execution& execution,
                     Counters& counters) {
    batch.planes.read_turned(lane, solver.classes());
    return solver.run(*execution.budget, counters);
  }

 private:
  const Graph& graph_;
  const GrundyParameters& parameters_;
  RepresentativeRule rule_;
  NeighborRows rows_;
};

// Runs `search(host, rule, result)` on the graph of the listed vertices, unless the lists have
// answered already, and turns its witness into a checked homomorphism.
template <class Search>
GrundyResult on_listed(const Graph& graph, const GrundyParameters& parameters,
                       const ListedVertices& listed, bool stop_at_answer, const Search& search) {
  const GrundyTree tree{parameters.k};
  const auto nodes = static_cast<int>(tree.size());
  const RepresentativeRule rule{parameters.tunings, parameters.i, nodes};
  GrundyResult result{.refuted_by_lists =
                          parameters.tunings.has(Tuning::lists) && listed.vertices.empty()};
  if (parameters.tunings.has(Tuning::representatives))
    result.family_bound_log10 = (2 * nodes + 1) * alpha_log10(rule, tree.k, nodes);
  if (result.refuted_by_lists && stop_at_answer) return result;

  const auto part = listed.vertices.size() < graph.n()
                        ? std::optional(induced_subgraph(graph, listed.vertices))
                        : std::nullopt;
  const Graph& host = part ? *part : graph;
  search(host, rule, result);
  if (result.search.witness) {
    result.homomorphism = homomorphism_into(host, *result.search.witness);
    for (Vertex& v : result.homomorphism) v = listed.vertices[v];
    if (!is_grundy_witness(graph, tree, result.homomorphism))
      throw std::logic_error("the families gave a false Grundy set");
    result.search.witness = classes_of_image(tree, result.homomorphism);
  }
  return result;
}

void store(ColoringResult<FamilyCounters> found, GrundyResult& result) {
  result.search = std::move(found.summary);
  result.families = found.counters;
}

// γ_{k,z} for each label z.
std::vector<std::uint64_t> label_counts(int k) {
  std::vector<std::uint64_t> counts;
  for (int z = 1; z <= k; ++z) counts.push_back(GrundyTree{k}.label_count(z));
  return counts;
}

}  // namespace

std::vector<std::uint64_t> label_weights(int k, const Tunings& tunings) {
  return tunings.has(Tuning::bias) ? label_counts(k) : std::vector<std::uint64_t>(k, 1);
}

double grundy_bound_log10(int k, const Tunings& tunings) {
  return tunings.has(Tuning::bias) ? weighted_chance_log10(label_counts(k))
                                   : GrundyTree{k}.size() * std::log10(1.0 / k);
}

GrundyResult grundy_randomized(const Graph& graph, const GrundyParameters& parameters,
                               const Execution& execution) {
  const auto weights = label_weights(parameters.k, parameters.tunings);
  const double bound = grundy_bound_log10(parameters.k, parameters.tunings);

  const TrialBatches batches(parameters.trials, bound);
  const auto listed = listed_vertices(graph, parameters, *execution.budget);
  if (!listed) return {.search = {.space_log10 = batches.size_log10()}, .bound_log10 = bound};
  const bool stop = parameters.trials.stop_at_success;
  GrundyResult result = on_listed(
      graph, parameters, *listed, stop,
      [&](const Graph& host, const RepresentativeRule& rule, GrundyResult& found) {
        const RandomColorings source(ColorLaws::weighted(listed->lists, weights), batches);
        store(search_colorings(TreeMethod(host, parameters, rule), source, stop,
                               parameters.memory_bytes, execution),
              found);
      });
  result.bound_log10 = bound;
  return result;
}

GrundyResult grundy_deterministic(const Graph& graph, const GrundyParameters& parameters,
                                  const Execution& execution) {
  const auto listed = listed_vertices(graph, parameters, *execution.budget);
  if (!listed) return {};
  return on_listed(
      graph, parameters, *listed, true,
      [&](const Graph& host, const RepresentativeRule& rule, GrundyResult& found) {
        const WitnessShape shape{host, listed->lists, label_counts(parameters.k), true};
        store(search_deterministic(
                  TreeMethod(host, parameters, rule), shape, parameters.tunings.preset,
                  {parameters.piece, parameters.sample, parameters.memory_bytes}, execution),
              found);
      });
}

GrundyResult grundy_one_pass(const Graph& graph, const GrundyParameters& parameters,
                             const Execution& execution) {
  const auto listed = listed_vertices(graph, parameters, *execution.budget);
  if (!listed) return {};
  return on_listed(graph, parameters, *listed, true,
                   [&](const Graph& host, const RepresentativeRule& rule, GrundyResult& found) {
                     BitRows classes(parameters.k, host.n());
                     for (Vertex v = 0; v < host.n(); ++v) {
                       for (ColorList rest = listed->lists[v]; rest != 0; rest &= rest - 1)
                         set_bit(classes[std::countr_zero(rest)], v);
                     }
                     LimitedMemory memory(parameters.memory_bytes.value_or(kDefaultTableBytes));
                     OnePassResult pass = one_pass({host, classes}, rule, &memory, execution);
                     found.search.witness = std::move(pass.witness);
                     found.search.complete = pass.refuted;
                     found.families = pass.counters;
                   });
}

}  // namespace grundy
