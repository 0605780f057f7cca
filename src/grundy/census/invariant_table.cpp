#include "grundy/census/invariant_table.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/invariants/invariants.hpp"

namespace grundy::census {
namespace {

using small::SmallGraph;

template <auto kFormula>
Bounds by_formula(const Inquiry& asked) {
  const auto value = static_cast<std::int64_t>(kFormula(asked.instance.graph));
  return {value, value};
}

template <auto kFormula>
std::int64_t widened(const SmallGraph& graph) {
  return kFormula(graph);
}

Vertex vertices_of(const Graph& graph) { return graph.n(); }
std::size_t edges_of(const Graph& graph) { return graph.m(); }
Vertex max_degree_of(const Graph& graph) { return graph.max_degree(); }
std::size_t components_of(const Graph& graph) { return component_sizes(graph).size(); }
Vertex degeneracy_of(const Graph& graph) { return degeneracy(graph).d; }

Vertex min_degree_of(const Graph& graph) {
  Vertex least = graph.max_degree();
  for (Vertex v = 0; v < graph.n(); ++v) least = std::min(least, graph.degree(v));
  return least;
}

std::int64_t small_vertices(const SmallGraph& graph) { return graph.n(); }

std::int64_t small_girth(const SmallGraph& graph) {
  const int girth = small::girth(graph);
  return girth == 0 ? Bounds::kInfinite : girth;
}

Bounds girth_of(const Inquiry& asked) { return girth_bounds(asked.instance.graph, asked.budget); }

Bounds clique_of(const Inquiry& asked) {
  const CliqueFound found = search_clique(asked.instance.graph, asked.k, asked.budget);
  return {std::ssize(found.vertices), found.upper};
}

Bounds chromatic_of(const Inquiry& asked) {
  return chromatic_bounds(asked.instance.graph, asked.known, asked.k, asked.budget);
}

// As `grundy solve`, which replays the order. The invariant has its problem's name.
Bounds by_solver(const Inquiry& asked) {
  Request request = parse_request({{"problem", asked.name}});
  request.k = asked.k;
  request.threads = asked.threads;
  request.time_limit.reset();
  const Json record = run_request(asked.instance, request, {.budget = &asked.budget});
  if (record.at("status") == "error") throw std::runtime_error(record.value("error", "no result"));
  return {record.value("lower", asked.known.lower), record.value("upper", asked.known.upper)};
}

constexpr std::array<Invariant, kInvariants> kInvariantRows{{
    {"n", "n", "vertices", by_formula<vertices_of>, small_vertices},
    {"m", "m", "edges", by_formula<edges_of>, widened<small::edge_count>},
    {"min_degree", "\\delta", "the smallest degree", by_formula<min_degree_of>,
     widened<small::min_degree>},
    {"max_degree", "\\Delta", "the largest degree", by_formula<max_degree_of>,
     widened<small::max_degree>},
    {"components", "c", "connected components", by_formula<components_of>,
     widened<small::component_count>},
    {"degeneracy", "d", "the largest min_degree of a subgraph", by_formula<degeneracy_of>,
     widened<small::degeneracy>},
    {"girth", "g", "the length of a shortest cycle; inf for a forest", girth_of, small_girth},
    {"clique", "\\omega", "the clique number", clique_of, nullptr, small::clique_at_least, 1},
    {"chromatic", "\\chi", "the chromatic number", chromatic_of, nullptr, small::chromatic_at_least,
     2},
    {"grundy", "\\Gamma", "the Grundy number", by_solver, nullptr, small::grundy_at_least, 4},
    {"partial", "\\partial\\Gamma", "the partial Grundy number", by_solver, nullptr,
     small::partial_at_least, 5},
    {"connected", "\\Gamma_c", "the connected Grundy number", by_solver, nullptr,
     small::connected_at_least, 3},
}};

}  // namespace

const std::array<Invariant, kInvariants>& invariant_table() { return kInvariantRows; }

std::optional<std::size_t> find_invariant(std::string_view name) {
  for (std::size_t i = 0; i < kInvariants; ++i) {
    if (kInvariantRows[i].name == name) return i;
  }
  return std::nullopt;
}

std::vector<std::string_view> invariant_names() {
  std::vector<std::string_view> names;
  for (const Invariant& row : kInvariantRows) names.push_back(row.name);
  return names;
}

}  // namespace grundy::census
