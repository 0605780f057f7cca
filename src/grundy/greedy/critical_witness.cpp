#include "grundy/greedy/critical_witness.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "grundy/certificate/support.hpp"
#include "grundy/graph/subgraph.hpp"

namespace grundy {
namespace {

// A question that stays open is asked again in the next round, with more time.
constexpr double kFirstQuestionSeconds = 0.002;
constexpr double kFirstQuestionSecondsForEachEdge = 1e-6;
constexpr double kGrowthOfQuestions = 4;

// The support of the order, less each vertex without which the others keep their colours.
Witness lean_witness(const Graph& graph, std::span<const Vertex> order) {
  const Support support = support_of(graph, order, Problem::grundy);
  Witness witness{std::vector<std::vector<Vertex>>(support.size())};
  std::vector<bool> above(graph.n());
  std::vector<Vertex> served_by(graph.n());  // how many neighbours it has in the class at hand
  for (std::size_t index = support.size(); index-- > 0;) {
    const auto serve = [&](Vertex v, int change) {
      for (const Vertex u : graph.neighbors(v)) served_by[u] += change;
    };
    for (const SupportedVertex& member : support[index]) serve(member.vertex, 1);
    for (const SupportedVertex& member : support[index]) {
      const auto needs_it = [&](Vertex u) { return above[u] && served_by[u] == 1; };
      if (index + 1 == support.size() ||
          std::ranges::any_of(graph.neighbors(member.vertex), needs_it)) {
        witness.classes[index].push_back(member.vertex);
      } else {
        serve(member.vertex, -1);
      }
    }
    for (const Vertex v : witness.classes[index]) {
      serve(v, -1);
      above[v] = true;
    }
  }
  return witness;
}

Witness renamed(Witness witness, const std::vector<Vertex>& names) {
  for (auto& color_class : witness.classes) {
    for (Vertex& v : color_class) v = names[v];
  }
  return witness;
}

}  // namespace

CriticalWitness critical_witness(const Graph& graph, std::span<const Vertex> order,
                                 SolveParams params, const Execution& execution) {
  const std::vector<Vertex> original = members_of(lean_witness(graph, order));
  const Graph host = induced_subgraph(graph, original);
  std::vector<Vertex> open(host.n());
  std::iota(open.begin(), open.end(), 0);
  Witness witness = classes_of(color_by_first_fit(host, open));

  // A vertex that is needed stays so when others go, so each is settled once.
  double seconds = kFirstQuestionSeconds +
                   kFirstQuestionSecondsForEachEdge * static_cast<double>(host.n() + host.m());
  for (; !open.empty() && !execution.budget->exhausted(); seconds *= kGrowthOfQuestions) {
    std::erase_if(open, [&](Vertex v) {
      if (execution.budget->exhausted()) return false;
      std::vector<Vertex> others = members_of(witness);
      if (std::erase(others, v) == 0) return true;
      const Graph rest = induced_subgraph(host, others);
      params.k = witness.colors();
      const Budget budget(seconds, execution.budget);
      const auto best = solve(rest, params, {.threads = execution.threads, .budget = &budget}).best;
      if (best.witness.colors() < witness.colors()) return best.upper < witness.colors();
      witness = renamed(lean_witness(rest, members_of(best.witness)), others);
      return true;
    });
  }
  return {renamed(std::move(witness), original), open.empty()};
}

}  // namespace grundy
