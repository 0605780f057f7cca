// The chromatic number: a clique from below, smallest-last from above, and CaDiCaL in between.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include <cadical.hpp>

#include "grundy/certificate/replay.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/invariants/invariants.hpp"

namespace grundy {
namespace {

constexpr std::size_t kMostColoringLiterals = 8'000'000;  // of about 64 bytes each

enum class Colorable { yes, no, unknown };

struct BudgetTerminator final : CaDiCaL::Terminator {
  explicit BudgetTerminator(const Budget& limit) : budget(limit) {}
  bool terminate() override { return budget.exhausted(); }

  const Budget& budget;
};

// On a yes, sorts the vertices by their colours. They should start with a clique.
Colorable sort_by_coloring(const Graph& whole, std::span<Vertex> vertices, int colors,
                           const Budget& budget) {
  const Graph graph = induced_subgraph(whole, vertices);
  if ((2 * graph.m() + graph.n()) * colors > kMostColoringLiterals) return Colorable::unknown;
  BudgetTerminator terminator(budget);
  // After a failed allocation its destructor can abort, so an exception leaks it.
  CaDiCaL::Solver& solver = *new CaDiCaL::Solver;
  const auto finish = [&](Colorable answer) {
    delete &solver;
    return answer;
  };
  solver.set("quiet", 1);
  solver.set("factor", 0);  // where CaDiCaL has it, it adds variables of its own
  solver.connect_terminator(&terminator);
  // Colours are numbered as they first appear, which fixes those of the clique.
  const auto choices = [&](Vertex v) { return std::min(static_cast<int>(v) + 1, colors); };
  const auto has = [&](Vertex v, int color) { return static_cast<int>(v) * colors + color + 1; };
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (budget.exhausted()) return finish(Colorable::unknown);
    for (int color = 0; color < choices(v); ++color) solver.add(has(v, color));
    solver.add(0);
    for (const Vertex u : graph.neighbors(v)) {
      for (int color = 0; u < v && color < choices(u); ++color) {
        for (const int literal : {-has(u, color), -has(v, color), 0}) solver.add(literal);
      }
    }
  }
  const int status = solver.solve();  // 10 is satisfiable, and 20 unsatisfiable
  if (status != 10) return finish(status == 20 ? Colorable::no : Colorable::unknown);
  std::vector<int> color_of(whole.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    while (solver.val(has(v, color_of[vertices[v]])) < 0) ++color_of[vertices[v]];
  }
  std::ranges::sort(vertices, {}, [&](Vertex v) { return color_of[v]; });
  return finish(Colorable::yes);
}

}  // namespace

Bounds chromatic_bounds(const Graph& graph, Bounds known, std::optional<int> k,
                        const Budget& budget) {
  const Degeneracy peeled = degeneracy(graph);
  const std::vector<Vertex> smallest_last(peeled.order.rbegin(), peeled.order.rend());
  known.upper = std::min<std::int64_t>(known.upper, replay(graph, smallest_last, Problem::grundy));
  if (known.answers(k)) return known;

  const Budget share(budget.seconds_left() / 4, &budget);
  const std::vector<Vertex> clique = search_clique(graph, std::nullopt, share).vertices;
  known.lower = std::max<std::int64_t>(known.lower, std::ssize(clique));
  std::vector<bool> in_clique(graph.n());
  for (const Vertex v : clique) in_clique[v] = true;

  while (!known.answers(k)) {
    const int colors = k.value_or(static_cast<int>(known.upper)) - 1;
    // First-fit has a colour for the last vertices, which have fewer neighbours before them.
    std::vector<Vertex> order = smallest_last;
    std::span<Vertex> core = order;
    const auto is_easy = [&](Vertex v) {
      const auto before = [&](Vertex u) { return peeled.position[u] > peeled.position[v]; };
      return std::ranges::count_if(graph.neighbors(v), before) < colors;
    };
    while (!core.empty() && is_easy(core.back())) core = core.first(core.size() - 1);
    std::ranges::stable_partition(core, [&](Vertex v) { return in_clique[v]; });

    const Colorable answer = sort_by_coloring(graph, core, colors, budget);
    if (answer == Colorable::unknown) break;
    if (answer == Colorable::no) {
      known.lower = colors + 1;
    } else {
      known.upper = replay(graph, order, Problem::grundy);
      if (known.upper > colors) throw std::logic_error("CaDiCaL's colouring is not proper");
    }
  }
  return known;
}

}  // namespace grundy
