// The reduced graph that the provers work on, and the caps that they have proved so far. It is the
// input graph less the vertices of cap 0, so a large graph is never copied.
#pragma once

#include <atomic>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/solver/incumbent.hpp"
#include "grundy/solver/proof/proof.hpp"

namespace grundy {

class Kernel {
 public:
  // Keeps the answer to "at least k?" for every k above the incumbent's lower bound and `floor`.
  // For Γ it offers the incumbent the bound Ψ. It writes its reductions to the proof.
  Kernel(const Graph& graph, Problem problem, Incumbent& incumbent, const Budget& budget,
         Proof proof = {}, int floor = 0);

  // A copy without the proof, for a prover whose caps the others must not rely on.
  Kernel apart() const { return {*this, caps()}; }

  const Graph& graph() const { return graph_; }
  const Budget& budget() const { return budget_; }  // of the whole run
  Problem problem() const { return problem_; }

  // A cap must be in it before it is lowered here.
  Proof proof() const { return proof_; }

  // Those that stay, in increasing order.
  const std::vector<Vertex>& vertices() const { return vertices_; }

  // See twins_before.
  Vertex twin_before(Vertex v) const { return twins_[v]; }

  // The vertices that stay, in sets of non-adjacent twins, and the first vertex of each set.
  std::vector<std::vector<Vertex>> twin_sets() const;
  std::vector<Vertex> first_twins() const;

  // In no witness within the kernel is v a dominator of a higher colour. Thread-safe.
  int cap(Vertex v) const { return caps_[v].load(std::memory_order_relaxed); }
  std::vector<int> caps() const;
  void lower_cap(Vertex v, int cap);

  // The vertices whose cap is at least k.
  std::vector<Vertex> roots(int k) const;

 private:
  Kernel(const Kernel& other, const std::vector<int>& caps);

  bool is_first_twin(Vertex v) const { return twins_[v] == v || graph_.has_edge(v, twins_[v]); }
  void write_twins(const std::vector<int>& caps) const;

  const Graph& graph_;
  const Budget& budget_;
  Problem problem_;
  Proof proof_;
  std::vector<Vertex> twins_;
  std::vector<Vertex> vertices_;
  std::vector<std::atomic<int>> caps_;
};

}  // namespace grundy
