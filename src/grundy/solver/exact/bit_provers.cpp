#include <algorithm>
#include <memory>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/small/searches.hpp"
#include "grundy/solver/exact/peeling.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/exact/top_down.hpp"

namespace grundy::exact {
namespace {

template <int Words>
using GrundyTopDown = TopDown<Words, true>;
template <int Words>
using PartialTopDown = TopDown<Words, false>;

// For each placed vertex, the length at which a subtree becomes a lemma. The line's head costs
// about 3, and only lemmas enter the memo. From 3 to 20, size and time hardly differ.
constexpr std::size_t kBitLemmaBytes = 8;

// The searches try low numbers first, and classes should first use up the vertices of low degree.
std::vector<Vertex> by_search_order(const Kernel& kernel) {
  std::vector<Vertex> order = kernel.vertices();
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return kernel.graph().degree(v); });
  return order;
}

// In time that does not depend on the graph around it.
Graph small_subgraph(const Graph& graph, const std::vector<Vertex>& vertices) {
  std::vector<Edge> edges;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    for (Vertex j = 0; j < i; ++j) {
      if (graph.has_edge(vertices[i], vertices[j])) edges.emplace_back(j, i);
    }
  }
  return {static_cast<Vertex>(vertices.size()), std::move(edges)};
}

template <template <int> class Search, int Words>
class BitProver final : public Prover {
 public:
  struct Shared {
    Shared(const Kernel& kernel, std::size_t memo_bytes)
        : input(kernel.graph()),
          proof(kernel.proof()),
          original(by_search_order(kernel)),
          graph(small_subgraph(kernel.graph(), original)),
          half_of_bytes(memo_bytes / 2),
          memo(Search<Words>::kKeyWords, memo_bytes, proof.on()),
          forms(Canonizer::key_words(graph.all().size()), half_of_bytes, proof.on()) {
      if (!proof.on()) return;
      // The proof knows only the kernel's twins.
      for (int v = 0; v < static_cast<int>(original.size()); ++v) {
        const auto twin = std::ranges::find(original, kernel.twin_before(original[v]));
        graph.set_twin_before(
            v, twin == original.end() ? v : static_cast<int>(twin - original.begin()));
      }
    }

    const Graph& input;
    Proof proof;
    std::vector<Vertex> original;
    BitGraph<Words> graph;
    std::size_t half_of_bytes;
    Memo memo;  // has all the bytes, until forms are taken
    Memo forms;
  };

  static ProverFactory factory(const Kernel& kernel, std::size_t memo_bytes, Forms forms) {
    return [shared = std::make_shared<Shared>(kernel, memo_bytes), forms](int /*index*/) {
      return std::make_unique<BitProver>(shared, forms);
    };
  }

  BitProver(std::shared_ptr<Shared> shared, Forms forms)
      : shared_(std::move(shared)),
        symmetry_(shared_->graph, shared_->forms, forms == Forms::always),
        uses_forms_(forms != Forms::never) {}

  Answer decide(const Question& question) override {
    Walk walk(question, &shared_->memo, Walk::kEndless,
              Trace(shared_->proof, &shared_->input, shared_->original, kBitLemmaBytes));
    Answer answer =
        Search<Words>(shared_->graph, walk, uses_forms_ ? &symmetry_ : nullptr).decide(question.k);
    symmetry_.end(walk);
    if (symmetry_.takes_forms()) shared_->memo.limit(shared_->half_of_bytes);
    if (answer.verdict == Verdict::no) shared_->proof.bound(question.k - 1, walk.trace().reason());
    for (auto& color_class : answer.witness.classes) {
      for (Vertex& v : color_class) v = shared_->original[v];
    }
    return answer;
  }

  double closing_seconds() const override {
    return shared_->memo.seconds_to_free() + shared_->forms.seconds_to_free();
  }

 private:
  std::shared_ptr<Shared> shared_;
  Symmetry<Words> symmetry_;
  bool uses_forms_;
};

template <template <int> class Search>
ProverFactory narrowest_provers(const Kernel& kernel, std::size_t memo_bytes, Forms forms) {
  const std::size_t size = kernel.vertices().size();
  if (size <= 64) return BitProver<Search, 1>::factory(kernel, memo_bytes, forms);
  if (size <= 128) return BitProver<Search, 2>::factory(kernel, memo_bytes, forms);
  return BitProver<Search, kMostBitVertices / 64>::factory(kernel, memo_bytes, forms);
}

}  // namespace

ProverFactory peeling_provers(const Kernel& kernel, std::size_t memo_bytes, Forms forms) {
  return narrowest_provers<Peeling>(kernel, memo_bytes, forms);
}

ProverFactory top_down_provers(const Kernel& kernel, std::size_t memo_bytes, Forms forms) {
  return all_dominate(kernel.problem())
             ? narrowest_provers<GrundyTopDown>(kernel, memo_bytes, forms)
             : narrowest_provers<PartialTopDown>(kernel, memo_bytes, forms);
}

std::uint64_t search_at_once(const Graph& graph, Problem problem, std::optional<int> k,
                             std::uint64_t most_nodes, Incumbent& incumbent, const Budget& budget) {
  const small::SmallGraph words(graph);
  const int stair = small::stair_factor(words);
  incumbent.offer_upper(stair, "stair-factor");
  small::Search* const search =
      all_dominate(problem) ? small::grundy_at_least : small::partial_at_least;
  small::Work work{static_cast<std::int64_t>(most_nodes)};
  for (int colors = std::min(stair, k.value_or(stair)); colors > 0; --colors) {
    if (search(words, colors, work)) {
      const Coloring coloring(work.colors.begin(), work.colors.begin() + graph.n());
      incumbent.offer_witness(classes_of(coloring), "exact");
      break;
    }
    if (work.steps_left < 0) break;
    incumbent.offer_upper(colors - 1, "exact");
    if (budget.exhausted()) break;
  }
  return most_nodes - work.steps_left;
}

}  // namespace grundy::exact
