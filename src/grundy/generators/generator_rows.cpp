// The rows of generator_table().
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "grundy/generators/biclique_free.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/generators/hard_instances.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/planted.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

using Given = const GeneratorArguments&;

constexpr double kMostVertices = 1e8;
constexpr double kMostEdges = 5e8;

Vertex whole(Given given, const char* key) { return static_cast<Vertex>(given.at(key)); }
int small(Given given, const char* key) { return static_cast<int>(given.at(key)); }

void require(bool holds, const char* condition) {
  if (!holds) throw InputError(condition);
}

void require_size(double vertices, double edges) {
  if (vertices <= kMostVertices && edges <= kMostEdges) return;
  throw InputError(
      fmt::format("about {:g} vertices and {:g} edges are too many: the limits are {:g} and {:g}",
                  vertices, edges, kMostVertices, kMostEdges));
}

double pairs_of(double n) { return n * (n - 1) / 2; }

double subsets_of(double n, double k) {
  double count = 1;
  for (int i = 0; i < k; ++i) count = count * std::max(n - i, 0.0) / (i + 1);
  return count;
}

void check_nothing(Given /*given*/) {}
void check_degree(Given a) { require_size(a.at("n"), a.at("n") * a.at("degree") / 2); }

void check_grid(Given a) {
  require_size(a.at("rows") * a.at("columns"), 2 * a.at("rows") * a.at("columns"));
}

void check_plane(Given a) {
  const Vertex q = whole(a, "q");
  for (Vertex divisor = 2; divisor < q; ++divisor) require(q % divisor != 0, "q must be a prime");
}

void check_paley(Given a) {
  Vertex rest = whole(a, "q");
  require(rest % 4 == 1, "q must be 1 modulo 4");
  Vertex prime = 2;
  while (rest % prime != 0) ++prime;
  while (rest % prime == 0) rest /= prime;
  require(rest == 1, "q must be a power of a prime");
}

GeneratorParameter count_parameter(std::string_view key, std::string_view help, double least = 0,
                                   double most = kMostVertices,
                                   std::optional<double> fallback = {}) {
  return {key, help, true, least, most, fallback};
}

std::vector<Generator> random_families() {
  const auto n = count_parameter("n", "vertices");
  return {
      {"gnp",
       "G(n,p): each edge with probability p",
       {n, {"p", "edge probability", false, 0, 1}},
       true,
       false,
       [](Given a) { require_size(a.at("n"), pairs_of(a.at("n")) * a.at("p")); },
       [](Given a, Random& random) { return Instance{gnp(whole(a, "n"), a.at("p"), random)}; }},
      {"gnm",
       "G(n,m): uniform with m edges",
       {n, count_parameter("m", "edges", 0, kMostEdges)},
       true,
       false,
       [](Given a) { require(a.at("m") <= pairs_of(a.at("n")), "m must be at most n(n-1)/2"); },
       [](Given a, Random& random) { return Instance{gnm(whole(a, "n"), whole(a, "m"), random)}; }},
      {"regular",
       "random d-regular",
       {n, count_parameter("d", "degree")},
       true,
       false,
       [](Given a) {
         require(a.at("d") < a.at("n") || a.at("d") == 0, "d must be below n");
         require(whole(a, "n") % 2 == 0 || whole(a, "d") % 2 == 0, "n * d must be even");
         require_size(a.at("n"), a.at("n") * a.at("d") / 2);
       },
       [](Given a, Random& random) {
         return Instance{random_regular(whole(a, "n"), whole(a, "d"), random)};
       }},
      {"degenerate",
       "each vertex joined to d random earlier ones",
       {n, count_parameter("d", "degeneracy")},
       true,
       false,
       [](Given a) { require_size(a.at("n"), a.at("n") * std::min(a.at("d"), a.at("n"))); },
       [](Given a, Random& random) {
         return Instance{random_degenerate(whole(a, "n"), whole(a, "d"), random)};
       }},
      {"tree",
       "uniform labelled tree",
       {n},
       true,
       false,
       check_nothing,
       [](Given a, Random& random) { return Instance{random_tree(whole(a, "n"), random)}; }},
      {"cograph",
       "random joins and unions: no induced path on 4 vertices",
       {count_parameter("n", "vertices", 0, 30000), {"p", "chance of a join", false, 0, 1, 0.5}},
       true,
       false,
       check_nothing,
       [](Given a, Random& random) {
         return Instance{random_cograph(whole(a, "n"), a.at("p"), random)};
       }},
      {"interval",
       "random intervals that start in [0,1), joined where they meet",
       {n, {"length", "an interval's greatest length", false, 0, 1000, 1}},
       true,
       false,
       [](Given a) {
         require_size(a.at("n"), pairs_of(a.at("n")) * std::min(a.at("length"), 1.0));
       },
       [](Given a, Random& random) {
         return Instance{interval_graph(random_intervals(whole(a, "n"), a.at("length"), random))};
       }},
  };
}

std::vector<Generator> named_families() {
  const auto n = count_parameter("n", "vertices");
  const std::vector board{count_parameter("rows", "rows"), count_parameter("columns", "columns")};
  const std::vector subsets{count_parameter("n", "the set's size", 1, 500),
                            count_parameter("k", "the subsets' size", 1, 500)};
  return {
      {"binomial-tree",
       "the k-Grundy tree, on 2^(k-1) vertices",
       {count_parameter("k", "its Grundy number", 1, 27)},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{binomial_tree(small(a, "k"))}; }},
      {"path",
       "path",
       {n},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{path_graph(whole(a, "n"))}; }},
      {"cycle",
       "cycle",
       {count_parameter("n", "vertices", 3)},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{cycle_graph(whole(a, "n"))}; }},
      {"grid", "rectangular grid", board, false, false, check_grid,
       [](Given a, Random&) {
         return Instance{grid_graph(whole(a, "rows"), whole(a, "columns"))};
       }},
      {"torus",
       "grid that wraps around: the product of two cycles",
       {count_parameter("rows", "rows", 3), count_parameter("columns", "columns", 3)},
       false,
       false,
       check_grid,
       [](Given a, Random&) {
         return Instance{torus_graph(whole(a, "rows"), whole(a, "columns"))};
       }},
      {"complete",
       "complete graph",
       {count_parameter("n", "vertices", 0, 30000)},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{complete_graph(whole(a, "n"))}; }},
      {"complete-bipartite",
       "complete bipartite graph",
       {count_parameter("a", "one side"), count_parameter("b", "the other side")},
       false,
       false,
       [](Given a) { require_size(a.at("a") + a.at("b"), a.at("a") * a.at("b")); },
       [](Given a, Random&) {
         return Instance{complete_bipartite_graph(whole(a, "a"), whole(a, "b"))};
       }},
      {"complete-multipartite",
       "complete multipartite graph with equal parts",
       {count_parameter("parts", "parts"), count_parameter("size", "vertices in each part")},
       false,
       false,
       [](Given a) {
         require_size(a.at("parts") * a.at("size"),
                      pairs_of(a.at("parts")) * a.at("size") * a.at("size"));
       },
       [](Given a, Random&) {
         return Instance{complete_multipartite_graph(whole(a, "parts"), whole(a, "size"))};
       }},
      {"crown",
       "K_{n,n} less a perfect matching",
       {count_parameter("n", "vertices on each side", 0, 20000)},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{crown_graph(whole(a, "n"))}; }},
      {"hypercube",
       "hypercube",
       {count_parameter("d", "dimension", 0, 25)},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{hypercube_graph(small(a, "d"))}; }},
      {"queen", "a queen's moves on a board", board, false, false,
       [](Given a) {
         const double squares = a.at("rows") * a.at("columns");
         require_size(squares, squares * (a.at("rows") + a.at("columns")));
       },
       [](Given a, Random&) {
         return Instance{queen_graph(whole(a, "rows"), whole(a, "columns"))};
       }},
      {"rook", "a rook's moves on a board: the product of two complete graphs", board, false, false,
       [](Given a) {
         const double squares = a.at("rows") * a.at("columns");
         require_size(squares, squares * (a.at("rows") + a.at("columns") - 2) / 2);
       },
       [](Given a, Random&) {
         return Instance{rook_graph(whole(a, "rows"), whole(a, "columns"))};
       }},
      {"king", "a king's moves on a board: the strong product of two paths", board, false, false,
       check_grid,
       [](Given a, Random&) {
         return Instance{king_graph(whole(a, "rows"), whole(a, "columns"))};
       }},
      {"tensor-complete",
       "the tensor product of two complete graphs",
       {count_parameter("a", "vertices of one", 1, 5000),
        count_parameter("b", "vertices of the other", 1, 5000)},
       false,
       false,
       [](Given a) {
         require_size(a.at("a") * a.at("b"), 2 * pairs_of(a.at("a")) * pairs_of(a.at("b")));
       },
       [](Given a, Random&) {
         return Instance{
             tensor_product(complete_graph(whole(a, "a")), complete_graph(whole(a, "b")))};
       }},
      {"tensor-cycles",
       "the tensor product of two cycles",
       {count_parameter("a", "vertices of one", 3),
        count_parameter("b", "vertices of the other", 3)},
       false,
       false,
       [](Given a) { require_size(a.at("a") * a.at("b"), 2 * a.at("a") * a.at("b")); },
       [](Given a, Random&) {
         return Instance{tensor_product(cycle_graph(whole(a, "a")), cycle_graph(whole(a, "b")))};
       }},
      {"paley",
       "a finite field, joined where two elements differ by a square",
       {count_parameter("q", "the field's size, a prime power that is 1 modulo 4", 5, 30000)},
       false,
       false,
       check_paley,
       [](Given a, Random&) { return Instance{paley_graph(whole(a, "q"))}; }},
      {"johnson", "the k-subsets of an n-set, joined where they differ in one member", subsets,
       false, false,
       [](Given a) {
         require(a.at("k") <= a.at("n"), "k must be at most n");
         const double vertices = subsets_of(a.at("n"), a.at("k"));
         require_size(vertices, vertices * a.at("k") * (a.at("n") - a.at("k")) / 2);
       },
       [](Given a, Random&) { return Instance{johnson_graph(whole(a, "n"), whole(a, "k"))}; }},
      {"kneser", "the k-subsets of an n-set, joined where disjoint", subsets, false, false,
       [](Given a) {
         require(a.at("k") <= a.at("n"), "k must be at most n");
         const double vertices = subsets_of(a.at("n"), a.at("k"));
         require_size(vertices, vertices * subsets_of(a.at("n") - a.at("k"), a.at("k")) / 2);
       },
       [](Given a, Random&) { return Instance{kneser_graph(whole(a, "n"), whole(a, "k"))}; }},
      {"generalized-petersen",
       "a cycle, spokes, and inner edges that skip k; Petersen's is n=5 k=2",
       {count_parameter("n", "the outer cycle's length", 3),
        count_parameter("k", "the inner edges' step", 1)},
       false,
       false,
       [](Given a) {
         require(2 * a.at("k") < a.at("n"), "k must be below n / 2");
         require_size(2 * a.at("n"), 3 * a.at("n"));
       },
       [](Given a, Random&) {
         return Instance{generalized_petersen_graph(whole(a, "n"), whole(a, "k"))};
       }},
      {"mycielski",
       "triangle-free Mycielski graph",
       {count_parameter("k", "its chromatic number", 2, 18)},
       false,
       false,
       check_nothing,
       [](Given a, Random&) { return Instance{mycielski_graph(small(a, "k"))}; }},
  };
}

std::vector<Generator> biclique_free_families() {
  const auto n = count_parameter("n", "vertices");
  const auto q = count_parameter("q", "the plane's order, a prime", 2, 701);
  const auto degree = count_parameter("degree", "largest degree");
  return {
      {"incidence",
       "points and lines of a projective plane: K_{2,2}-free",
       {q},
       false,
       false,
       check_plane,
       [](Given a, Random&) { return Instance{incidence_graph(whole(a, "q"))}; }},
      {"polarity",
       "polarity graph of a projective plane: K_{2,2}-free",
       {q},
       false,
       false,
       check_plane,
       [](Given a, Random&) { return Instance{polarity_graph(whole(a, "q"))}; }},
      {"high-girth",
       "random, without short cycles",
       {n, degree, count_parameter("girth", "least cycle length", 3, 1000, 5)},
       true,
       false,
       check_degree,
       [](Given a, Random& random) {
         return Instance{
             high_girth_graph(whole(a, "n"), whole(a, "degree"), small(a, "girth"), random)};
       }},
      {"biclique-free",
       "random K_{i,j}-free",
       {n, degree, count_parameter("i", "one side", 1, 1000, 2),
        count_parameter("j", "the other side", 1, 1000, 2)},
       true,
       false,
       check_degree,
       [](Given a, Random& random) {
         return Instance{random_biclique_free(whole(a, "n"), whole(a, "degree"), whole(a, "i"),
                                              whole(a, "j"), random)};
       }},
  };
}

std::vector<Generator> planted_families() {
  const auto n = count_parameter("n", "vertices");
  const auto degree = count_parameter("degree", "the host's largest degree", 0, kMostVertices, 2);
  return {
      {"planted-partial",
       "a small k-partial Grundy witness in a sparse host",
       {n, count_parameter("k", "colours", 1, 1000), degree},
       true,
       false,
       [](Given a) {
         require(a.at("n") > pairs_of(a.at("k") + 1), "n must be above k(k+1)/2");
         check_degree(a);
       },
       [](Given a, Random& random) {
         return Instance{
             planted_partial_witness(whole(a, "n"), small(a, "k"), whole(a, "degree"), random)};
       }},
      {"planted-beside-biclique",
       "a k-partial Grundy witness that needs a sparse host and a large biclique",
       {n, count_parameter("k", "colours", 4, 1000), degree,
        count_parameter("side", "vertices on each side of the biclique", 3)},
       true,
       false,
       [](Given a) {
         require(a.at("n") - 2 * a.at("side") > pairs_of(a.at("k")),
                 "n must be above 2 * side + k(k-1)/2");
         require(a.at("side") >= a.at("k") - 1, "side must be at least k - 1");
         require(a.at("degree") >= 2 && a.at("degree") <= a.at("k") - 2,
                 "degree must be from 2 to k - 2");
         require_size(a.at("n"), a.at("n") * a.at("degree") + a.at("side") * a.at("side"));
       },
       [](Given a, Random& random) {
         return Instance{planted_beside_biclique(whole(a, "n"), small(a, "k"), whole(a, "degree"),
                                                 whole(a, "side"), random)};
       }},
      {"planted-grundy",
       "the k-Grundy tree in a sparse K_{2,2}-free host",
       {n, count_parameter("k", "colours", 1, 27), degree},
       true,
       false,
       [](Given a) {
         require(a.at("n") >= std::exp2(a.at("k") - 1), "n must be at least 2^(k-1)");
         check_degree(a);
       },
       [](Given a, Random& random) {
         return Instance{
             planted_grundy_witness(whole(a, "n"), small(a, "k"), whole(a, "degree"), random)};
       }},
      {"planted-bicliques",
       "bicliques over a d-degenerate rest, for structure 'given'",
       {n, count_parameter("d", "the rest's degeneracy"),
        count_parameter("ell", "bicliques", 0, 1000),
        count_parameter("side", "vertices on each side", 1)},
       true,
       true,
       [](Given a) {
         require(a.at("n") >= 2 * a.at("side"), "n must be at least 2 * side");
         require_size(a.at("n"), a.at("n") * a.at("d") + a.at("ell") * a.at("side") * a.at("side"));
       },
       [](Given a, Random& random) {
         return planted_bicliques(whole(a, "n"), whole(a, "d"), small(a, "ell"), whole(a, "side"),
                                  random);
       }},
  };
}

template <Problem kProblem>
Generator edge_minimal_family(std::string_view name, std::string_view help) {
  return {name,
          help,
          {count_parameter("n", "isolated vertices fill it up to so many", 0, kMostVertices, 0),
           count_parameter("k", "its number", 2, 6),
           count_parameter("merges", "vertices of the witness that merge into others", 0, 26, 0)},
          true,
          false,
          [](Given a) {
            const int most = unshared_witness_size(kProblem, small(a, "k")) - small(a, "k");
            if (a.at("merges") > most)
              throw InputError(fmt::format("merges must be at most {} for this k", most));
          },
          [](Given a, Random& random) {
            return Instance{edge_minimal_instance(kProblem, small(a, "k"), small(a, "merges"),
                                                  whole(a, "n"), random)};
          }};
}

// The largest sizes are those that the generators' own searches reach in seconds.
std::vector<Generator> hard_families() {
  return {
      edge_minimal_family<Problem::grundy>("minimal-grundy",
                                           "Γ = k, and less without any one edge"),
      edge_minimal_family<Problem::partial>("minimal-partial",
                                            "∂Γ = k, and less without any one edge"),
      {"twin-free-grundy",
       "Γ < k without twins, and past the colour lists and the screen",
       {count_parameter("k", "the colours that it cannot reach", 4, 6),
        count_parameter("size", "vertices in each component", 6, 20),
        count_parameter("parts", "components", 1, 1000, 1)},
       true,
       false,
       [](Given a) { require(a.at("size") >= 2 * a.at("k") - 2, "size must be at least 2k - 2"); },
       [](Given a, Random& random) {
         return Instance{twin_free_no_instance(Problem::grundy, small(a, "k"), whole(a, "size"),
                                               whole(a, "parts"), random)};
       }},
      {"twin-free-partial",
       "∂Γ < k without twins, and past the colour lists and the screen",
       {count_parameter("n", "vertices", 8, 11),
        count_parameter("k", "the colours that it cannot reach", 5, 6)},
       true,
       false,
       [](Given a) { require(a.at("n") >= 2 * a.at("k") - 2, "n must be at least 2k - 2"); },
       [](Given a, Random& random) {
         return Instance{
             twin_free_no_instance(Problem::partial, small(a, "k"), whole(a, "n"), 1, random)};
       }},
      {"blown-up-partial",
       "∂Γ = k - 1 at any size, and past the colour lists and the screen",
       {count_parameter("n", "vertices", 12, 1e7),
        count_parameter("k", "the colours that it cannot reach", 4, 6),
        count_parameter("base", "vertices that are not twins of each other", 4, 10, 8)},
       true,
       false,
       [](Given a) { require(a.at("base") >= a.at("k"), "base must be at least k"); },
       [](Given a, Random& random) {
         return Instance{
             blown_up_no_instance(small(a, "k"), whole(a, "base"), whole(a, "n"), random)};
       }},
  };
}

}  // namespace

const std::vector<Generator>& generator_table() {
  static const std::vector<Generator> table = [] {
    std::vector<Generator> all;
    for (const auto& group : {random_families(), named_families(), biclique_free_families(),
                              planted_families(), hard_families()}) {
      all.insert(all.end(), group.begin(), group.end());
    }
    return all;
  }();
  return table;
}

}  // namespace grundy
