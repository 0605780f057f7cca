// Nothing that the checker accepts is below the true number. The forgeries start from real
// proofs, so that most of their steps hold and the checker gets far into them.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "grundy/generators/derived_graphs.hpp"
#include "proof/proving.hpp"
#include "solver/composed_graphs.hpp"
#include "testing/highest_colors.hpp"
#include "testing/test_graphs.hpp"

namespace grundy::testing {
namespace {

int true_number(const Graph& graph, Problem problem) {
  return std::ranges::max(highest_colors(graph, problem));
}

// Whether the checker accepted it.
bool require_no_false_bound(const Graph& graph, const std::string& proof,
                            const std::array<int, 2>& numbers) {
  const grundy_check::Result result = check(graph, proof);
  if (result.status != grundy_check::Result::Status::verified) return false;
  if (result.bound < numbers[result.partial ? 1 : 0]) FAIL(describe(graph) << "\n" << proof);
  return true;
}

std::array<int, 2> true_numbers(const Graph& graph) {
  return {true_number(graph, Problem::grundy), true_number(graph, Problem::partial)};
}

// Numbers, the words that start a line, and single characters.
std::vector<std::string> tokens_of(const std::string& text) {
  std::vector<std::string> tokens;
  for (std::size_t at = 0; at < text.size();) {
    const bool number = std::isdigit(text[at]) != 0;
    const bool word = at == 0 || text[at - 1] == '\n';
    const std::size_t end = number ? text.find_first_not_of("0123456789", at)
                            : word ? text.find_first_of(" \n", at)
                                   : at + 1;
    tokens.push_back(text.substr(at, end - at));
    at = end;
  }
  return tokens;
}

std::string mutated(std::vector<std::string> tokens, Vertex n, Random& random) {
  static const std::array<std::string, 13> kTrees{"t",   "n()", "d(;)", "o1",   "x",     "s",  "m",
                                                  "f()", "k()", "u(1)", "u(2)", "q(;x)", "l()"};
  for (auto edits = random.below(3); edits-- > 0;) {
    const std::size_t at = random.below(tokens.size());
    std::string& token = tokens[at];
    const auto kind = random.below(8);
    if (kind == 0) {
      token.clear();
    } else if (kind == 1) {
      std::swap(token, tokens[random.below(tokens.size())]);
    } else if (token == "+" || token == "|") {
      token = token == "+" ? "|" : "+";
    } else if (token.size() == 1 && std::islower(token[0]) != 0) {
      // Another tree in the place of this whole one.
      token = kTrees.at(random.below(kTrees.size()));
      int depth = 0;
      for (std::size_t i = at + 1;
           i < tokens.size() && (depth > 0 || (i == at + 1 && tokens[i] == "(")); ++i) {
        depth += (tokens[i] == "(" ? 1 : 0) - (tokens[i] == ")" ? 1 : 0);
        tokens[i].clear();
      }
    } else if (!token.empty() && std::isdigit(token[0]) != 0) {
      token =
          std::to_string(kind < 5 ? std::stoi(token) - 1 : static_cast<int>(random.below(n + 2)));
    }
  }
  std::string text;
  for (const std::string& token : tokens) text += token;
  return text;
}

// A graph whose number takes a search or its structure, and its proof.
std::pair<Graph, std::string> find_example(std::uint64_t seed, Problem problem) {
  const bool peels = problem == Problem::grundy;
  const std::array wanted{"c(",
                          "c(",
                          peels ? "\npeel" : "\nstart",
                          "\nmatch",
                          "\npart ",
                          peels ? "\narcs" : " t\n",
                          "\ndrop",
                          peels ? "b(" : "\nstart"};
  const std::size_t kind = seed % wanted.size();
  Random random(seed);
  for (int tries = 1;; ++tries) {
    const auto twins = static_cast<Vertex>(random.below(kind == 5 || kind == 6 ? 5 : 3));
    Graph graph =
        with_twins(seeded_graph(random.below(1U << 30), 7 - twins, 9 - twins), twins, random);
    if (kind == 2 || kind == 7) graph = symmetric_graph(9, random);
    if (kind == 3) graph = complement_graph(random_triangle_free(9, random));
    if (kind == 4) graph = composed_graph(9, 6, random);
    const Written proof = kind == 1                ? rooted_proof(graph, problem)
                          : kind == 3              ? matching_proof(graph, problem)
                          : kind == 2 || kind == 7 ? bit_proof(graph, problem, peels)
                          : kind == 0              ? bit_proof(graph, problem, false)
                                                   : solver_proof(graph, {problem, Method::exact});
    if (proof.text.find(wanted.at(kind)) != std::string::npos || tries == 40)
      return {graph, proof.text};
  }
}

const std::pair<Graph, std::string>& searched_example(std::uint64_t seed, Problem problem) {
  static std::map<std::pair<std::uint64_t, Problem>, std::pair<Graph, std::string>> found;
  const auto [place, fresh] = found.try_emplace({seed, problem});
  if (fresh) place->second = find_example(seed, problem);
  return place->second;
}

TEST_CASE("no mutated proof shows a bound below the number") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  int accepted = 0;
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    const auto& [graph, proof] = searched_example(seed, problem);
    const std::array<int, 2> numbers = true_numbers(graph);
    const std::vector<std::string> honest = tokens_of(proof);
    // The same with its last bound one lower, which no repair of the rest may make acceptable.
    std::vector<std::string> false_claim = honest;
    const auto is_bound = [](const std::string& word) {
      return word == "bound" || word == "peel" || word == "match" || word == "arcs" ||
             word == "parts";
    };
    std::string& bound =
        *(std::find_if(false_claim.rbegin(), false_claim.rend(), is_bound).base() + 1);
    bound = std::to_string(std::stoi(bound) - 1);
    Random random(seed);
    for (int attempt = 0; attempt < 300; ++attempt) {
      const std::string text = mutated(attempt % 2 == 0 ? honest : false_claim, graph.n(), random);
      ++(require_no_false_bound(graph, text, numbers) ? accepted : refused);
    }
    for (std::size_t size = 0; size + 1 < proof.size(); size += 1 + proof.size() / 100) {
      REQUIRE_FALSE(require_no_false_bound(graph, proof.substr(0, size), numbers));
    }
  }
  REQUIRE(accepted > 1000);
  REQUIRE(refused > 1000);
}

TEST_CASE("no proof shows a false bound for another graph, or for the other problem") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  int would_be_false = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const auto& [graph, proof] = searched_example(seed, problem);
    const std::string relabelled = std::string("grundy-proof 2 ") +
                                   (problem == Problem::grundy ? "partial" : "grundy") +
                                   proof.substr(proof.find('\n'));
    require_no_false_bound(graph, relabelled, true_numbers(graph));
    // Every graph that differs in one edge.
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (Vertex u = 0; u < v; ++u) {
        std::vector<Edge> edges = graph.edges();
        if (std::erase(edges, Edge{u, v}) == 0) edges.emplace_back(u, v);
        const Graph other(graph.n(), edges);
        const int number = true_number(other, problem);
        require_no_false_bound(other, proof, {number, number});
        would_be_false += number > check(graph, proof).bound ? 1 : 0;
      }
    }
  }
  REQUIRE(would_be_false > 50);
}

}  // namespace
}  // namespace grundy::testing
