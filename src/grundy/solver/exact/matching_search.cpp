// Everything here is in the complement. The ends of a maximal matching are a vertex cover C, and
// it takes |C| - ν(C) edges to touch all of C, where ν is the largest matching within C. That
// matching extends to a maximal one of at most so many edges (Yannakakis and Gavril). So the search
// branches on vertices, in or out of the cover, and never on who is paired with whom.
#include "grundy/solver/exact/matching_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/matching.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/solver/exact/bits.hpp"
#include "grundy/solver/proof/moves.hpp"

namespace grundy::exact {
namespace {

using Row = grundy::Bits;

int count_common(ConstBits a, ConstBits b) {
  int count = 0;
  for (std::size_t i = 0; i < a.size(); ++i) count += count_bits(a[i] & b[i]);
  return count;
}

std::size_t first_common(ConstBits a, ConstBits b) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if ((a[i] & b[i]) != 0) return 64 * i + std::countr_zero(a[i] & b[i]);
  }
  return kNoBit;
}

void remove_bits(Row bits, ConstBits other) {
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] &= ~other[i];
}

// `visit` may clear bits, and those are then passed over.
template <class Visit>
void for_each_bit(ConstBits bits, const Visit& visit) {
  for (std::size_t v = next_bit(bits); v != kNoBit; v = next_bit(bits, v + 1)) visit(v);
}

struct Complement {
  std::vector<Vertex> original;
  BitRows rows;
  Graph graph;
  bool bipartite = false;
  std::vector<std::uint64_t> side;  // one of the two, if it is
};

bool find_sides(const Graph& graph, Row side) {
  std::vector<bool> reached(graph.n());
  for (Vertex root = 0; root < graph.n(); ++root) {
    if (reached[root]) continue;
    reached[root] = true;
    for (std::vector<Vertex> pending{root}; !pending.empty();) {
      const Vertex v = pending.back();
      pending.pop_back();
      for (const Vertex u : graph.neighbors(v)) {
        if (reached[u] && has_bit(side, u) == has_bit(side, v)) return false;
        if (reached[u]) continue;
        reached[u] = true;
        if (!has_bit(side, v)) set_bit(side, u);
        pending.push_back(u);
      }
    }
  }
  return true;
}

std::optional<Complement> triangle_free_complement(const Graph& graph,
                                                   std::span<const Vertex> vertices,
                                                   const Budget& budget) {
  // Without a triangle, the complement has at most size² / 4 edges (Mantel).
  const std::size_t size = vertices.size();
  if (size == 0 || graph.m() + size * size / 4 < size * (size - 1) / 2) return std::nullopt;
  std::vector<std::size_t> place(graph.n(), kNoBit);
  std::vector<std::uint64_t> all((size + 63) / 64);
  for (std::size_t v = 0; v < size; ++v) set_bit(all, place[vertices[v]] = v);
  BitRows rows(size, size);
  std::vector<Edge> edges;
  for (std::size_t v = 0; v < size; ++v) {
    add_bits(rows[v], all);
    clear_bit(rows[v], v);
    for (const Vertex u : graph.neighbors(vertices[v])) {
      if (place[u] != kNoBit) clear_bit(rows[v], place[u]);
    }
    for (std::size_t u = next_bit(rows[v]); u < v; u = next_bit(rows[v], u + 1)) {
      if (first_common(rows[u], rows[v]) != kNoBit) return std::nullopt;
      edges.emplace_back(u, v);
    }
    if (budget.exhausted()) return std::nullopt;
  }
  Complement complement{.original = {vertices.begin(), vertices.end()},
                        .rows = std::move(rows),
                        .graph = Graph(static_cast<Vertex>(size), std::move(edges)),
                        .side = std::vector<std::uint64_t>(all.size())};
  complement.bipartite = find_sides(complement.graph, complement.side);
  return complement;
}

class MatchingProver final : public Prover {
 public:
  MatchingProver(std::shared_ptr<const Complement> complement, Proof proof)
      : complement_(std::move(complement)),
        rows_(complement_->rows),
        scratch_(complement_->side.size()),
        moves_(proof, complement_->original) {}

  Answer decide(const Question& question) override {
    if (std::exchange(k_, question.k) != question.k || depth_ == 0) start();
    for (std::uint64_t nodes = 1;; ++nodes) {
      State& state = stack_[depth_ - 1];
      const std::optional<std::size_t> pivot = narrow(state);
      if (pivot && *pivot != kNoBit) {
        branch(*pivot);
      } else if (Witness witness = pivot ? witness_of(state) : Witness{}; witness.colors() >= k_) {
        depth_ = 0;
        return {Verdict::yes, std::move(witness), nodes};
      } else {
        if (pivot && moves_.on()) write_barrier(state);
        if (--depth_ == 0) {
          moves_.finish();
          return {Verdict::no, {}, nodes};
        }
      }
      moves_.write_if_long();
      if ((nodes % 16 == 0 || scratch_.size() > 4) && question.dropped()) {
        return {Verdict::open, {}, nodes};
      }
    }
  }

  double closing_seconds() const override { return 0; }

 private:
  struct State {
    std::vector<std::uint64_t> open;    // not yet in or out
    std::vector<std::uint64_t> live;    // those, and the cover's vertices that no edge touches yet
    std::vector<std::uint64_t> spared;  // open or out
    std::vector<std::uint64_t> owed;    // in the cover since the branch without them failed
    int edges = 0;                      // that may still be taken
  };

  void start() {
    State root{scratch_, scratch_, scratch_, scratch_, static_cast<int>(rows_.size()) - k_};
    std::ranges::fill(root.open, 0);
    root.owed = root.open;
    for (std::size_t v = 0; v < rows_.size(); ++v) set_bit(root.open, v);
    root.live = root.spared = root.open;
    stack_.assign(1, root);
    depth_ = 1;
    moves_.start(k_ - 1);
  }

  void branch(std::size_t v) {
    moves_.put('b', v);
    if (depth_ == stack_.size()) stack_.emplace_back();
    State& with = stack_[depth_ - 1];
    State& without = stack_[depth_++] = with;
    leave_out(without, v);
    take_in(with, v);
    set_bit(with.owed, v);
  }

  static void take_in(State& state, std::size_t v) {
    clear_bit(state.open, v);
    clear_bit(state.spared, v);
  }

  void leave_out(State& state, std::size_t v) const {
    clear_bit(state.open, v);
    clear_bit(state.live, v);
    remove_bits(state.open, rows_[v]);
    remove_bits(state.spared, rows_[v]);
  }

  // Decides the vertices that have one live neighbour or none, which settles all of a forest. An
  // open one stays out, as its neighbour serves no worse. One of the cover takes its last edge.
  void peel(State& state) {
    Row changed = scratch_ = state.live;
    for (bool again = true; std::exchange(again, false);) {
      for_each_bit(changed, [&](std::size_t v) {
        clear_bit(changed, v);
        if (!has_bit(state.live, v) || count_common(rows_[v], state.live) > 1) return;
        again = true;
        moves_.put('r', v);
        const std::size_t u = first_common(rows_[v], state.live);
        if (u != kNoBit) set_bit(changed, u);
        if (has_bit(state.open, v)) return leave_out(state, v);
        --state.edges;
        clear_bit(state.live, v);
        if (u == kNoBit) return;
        take_in(state, u);
        clear_bit(state.live, u);
        add_bits(changed, rows_[u]);
      });
    }
  }

  // How many more vertices the cover has room for, on each side. An edge has one end on each side
  // of a bipartite graph, so there the vertices that stay out must be balanced.
  std::array<int, 2> room_of(const State& state) const {
    const int waiting = count_common(state.live, state.live) - count_common(state.open, state.open);
    if (!complement_->bipartite) return {2 * state.edges - waiting, 2 * state.edges - waiting};
    const int on_side =
        count_common(state.live, complement_->side) - count_common(state.open, complement_->side);
    return {state.edges - (waiting - on_side), state.edges - on_side};
  }

  // Makes the forced choices. Gives the vertex to branch on, kNoBit if none is open, and nothing
  // if the state is refuted.
  std::optional<std::size_t> narrow(State& state) {
    for (;;) {
      peel(state);
      const std::array<int, 2> room = room_of(state);
      if (room[0] < 0 || room[1] < 0) {
        write_lack_of_room(state, room[1] < 0);
        return std::nullopt;
      }
      bool forced = false;
      std::size_t pivot = kNoBit;
      int most = 0;
      for_each_bit(state.open, [&](std::size_t v) {
        const int degree = count_common(rows_[v], state.open);
        if (degree == 0) {
          moves_.put('r', v);
          leave_out(state, v);
          forced = true;
        } else if (degree > room[has_bit(complement_->side, v) ? 0 : 1]) {
          moves_.put('b', v);
          write_lack_of_room(state, !has_bit(complement_->side, v));
          take_in(state, v);
          forced = true;
        } else if (degree > most) {
          most = degree;
          pivot = v;
        }
      });
      if (forced) continue;
      if (has_needless_vertex(state) || needs_more_ends(state) || needs_more_edges(state)) break;
      return pivot;
    }
    return std::nullopt;
  }

  // A vertex with all its neighbours in the cover can leave it, and that branch has failed.
  bool has_needless_vertex(const State& state) {
    const ConstBits owed = state.owed;
    for (std::size_t v = next_bit(owed); v != kNoBit; v = next_bit(owed, v + 1)) {
      if (first_common(rows_[v], state.spared) != kNoBit) continue;
      moves_.put('o', v);
      return true;
    }
    return false;
  }

  // Disjoint open edges each add a vertex to the cover.
  bool needs_more_ends(const State& state) {
    const std::array<int, 2> room = room_of(state);
    int ends = complement_->bipartite ? room[0] + room[1] : room[0];
    moves_.clear_demands();
    Row left = scratch_ = state.open;
    for_each_bit(left, [&](std::size_t v) {
      clear_bit(left, v);
      const std::size_t u = first_common(rows_[v], left);
      if (u == kNoBit) return;
      clear_bit(left, u);
      moves_.demand_edge(v, u);
      --ends;
    });
    if (ends < 0) moves_.put_demands();
    return ends < 0;
  }

  // Vertices of the cover and open edges, with no edge between any two, each need their own edge.
  bool needs_more_edges(const State& state) {
    int edges = state.edges;
    moves_.clear_demands();
    Row left = scratch_ = state.live;
    for_each_bit(state.live, [&](std::size_t v) {
      if (has_bit(state.open, v)) return;
      if (!has_bit(left, v)) return moves_.excuse(v);
      remove_bits(left, rows_[v]);
      clear_bit(left, v);
      --edges;
    });
    for_each_bit(left, [&](std::size_t v) {
      const std::size_t u = first_common(rows_[v], left);
      if (u == kNoBit) return;
      remove_bits(left, rows_[v]);
      remove_bits(left, rows_[u]);
      moves_.demand_edge(v, u);
      --edges;
    });
    if (edges < 0) moves_.put_demands();
    return edges < 0;
  }

  // The cover has too many vertices: in a bipartite complement, on this one side.
  void write_lack_of_room(const State& state, bool on_side) {
    if (!moves_.on()) return;
    moves_.clear_demands();
    for_each_bit(state.live, [&](std::size_t v) {
      const bool other_side = complement_->bipartite && has_bit(complement_->side, v) != on_side;
      if (other_side && !has_bit(state.open, v)) moves_.excuse(v);
    });
    moves_.put_demands();
  }

  // No vertex is open, and the live ones have no matching that is large enough.
  void write_barrier(const State& state) {
    std::vector<Vertex> live;
    for_each_bit(state.live, [&](std::size_t v) { live.push_back(static_cast<Vertex>(v)); });
    moves_.clear_demands();
    for (const Vertex v : matching_barrier(induced_subgraph(complement_->graph, live))) {
      moves_.excuse(live[v]);
    }
    moves_.put_demands();
  }

  // The colouring that a whole cover gives.
  Witness witness_of(const State& state) const {
    const Graph& graph = complement_->graph;
    std::vector<Vertex> cover;
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (!has_bit(state.spared, v)) cover.push_back(v);
    }
    const std::vector<Vertex> within = largest_matching(induced_subgraph(graph, cover));
    std::vector<Vertex> mate(graph.n());
    std::iota(mate.begin(), mate.end(), 0);
    for (std::size_t i = 0; i < cover.size(); ++i) mate[cover[i]] = cover[within[i]];
    match_greedily(graph, mate);
    const std::vector<Vertex>& original = complement_->original;
    Witness witness;
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (v < mate[v]) witness.classes.push_back({original[v], original[mate[v]]});
    }
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (v == mate[v]) witness.classes.push_back({original[v]});
    }
    return witness;
  }

  std::shared_ptr<const Complement> complement_;
  const BitRows& rows_;
  std::vector<std::uint64_t> scratch_;
  Moves moves_;
  std::vector<State> stack_;  // the branches still to search are the first depth_
  std::size_t depth_ = 0;
  int k_ = 0;
};

}  // namespace

std::optional<ProverFactory> matching_provers(const Graph& graph, std::span<const Vertex> vertices,
                                              const Budget& budget, Proof proof) {
  auto complement = triangle_free_complement(graph, vertices, budget);
  if (!complement) return std::nullopt;
  return [shared = std::make_shared<const Complement>(std::move(*complement)),
          proof](int /*index*/) { return std::make_unique<MatchingProver>(shared, proof); };
}

}  // namespace grundy::exact
