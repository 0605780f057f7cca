#include "grundy/solver/local_search/local_search.hpp"

#include "grundy/certificate/problem_table.hpp"
#include "grundy/solver/local_search/hubs.hpp"
#include "grundy/solver/local_search/low_degree_first.hpp"
#include "grundy/solver/local_search/tracks.hpp"

namespace grundy {

Witness greedy_witness(const Graph& graph, Problem problem) {
  Coloring coloring(graph.n());
  local_search::complete_by_first_fit(graph, coloring).finish();
  Witness first_fit = classes_of(coloring);
  if (all_dominate(problem)) return first_fit;

  std::vector<Vertex> hubs;
  local_search::choose_hubs(graph, hubs).finish();
  Random random(0);
  local_search::color_around_hubs(graph, hubs, random, coloring).finish();
  Witness around_hubs = classes_of(coloring);
  return around_hubs.colors() > first_fit.colors() ? around_hubs : first_fit;
}

LocalSearch::LocalSearch(const Graph& graph, Problem problem, std::uint64_t seed, int stream)
    : graph_(&graph), problem_(problem), seed_(seed), stream_(stream) {}
LocalSearch::LocalSearch(LocalSearch&&) noexcept = default;
LocalSearch& LocalSearch::operator=(LocalSearch&&) noexcept = default;
LocalSearch::~LocalSearch() = default;

void LocalSearch::run(Incumbent& incumbent, const Budget& budget) {
  while (graph_->n() > 0 && !incumbent.settled() && !budget.exhausted()) {
    if (!tracks_) {
      tracks_ =
          std::make_unique<local_search::Tracks>(*graph_, problem_, seed_, stream_, incumbent);
    }
    tracks_->advance();
  }
}

}  // namespace grundy
