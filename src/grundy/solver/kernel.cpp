#include "grundy/solver/kernel.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/solver/reductions.hpp"

namespace grundy {

Kernel::Kernel(const Graph& graph, Problem problem, Incumbent& incumbent, const Budget& budget,
               Proof proof, int floor)
    : graph_(graph),
      budget_(budget),
      problem_(problem),
      proof_(proof),
      twins_(twins_before(graph, budget)),
      caps_(graph.n()) {
  std::vector<int> caps = reduced_caps(graph, problem, twins_, incumbent.upper(), budget);
  if (proof.on()) write_twins(caps);
  if (all_dominate(problem) && graph.n() > 0) {
    const int psi = std::ranges::max(caps);
    proof.bound(psi, kByCaps);
    incumbent.offer_upper(psi, "psi");
    const int lower = std::max(incumbent.lower(), floor);
    std::vector<Vertex> tops;
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (caps[v] > lower) tops.push_back(v);
    }
    if (!budget.exhausted()) {
      const std::vector<int> reach =
          caps_within_reach(graph, caps, tops, incumbent.upper(), budget);
      std::vector<Vertex> dropped;
      for (Vertex v = 0; v < graph.n(); ++v) {
        if (reach[v] == 0 && std::exchange(caps[v], 0) > 0) dropped.push_back(v);
      }
      proof.drop(lower, dropped);
    }
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    caps_[v].store(caps[v], std::memory_order_relaxed);
    if (caps[v] > 0) vertices_.push_back(v);
  }
}

Kernel::Kernel(const Kernel& other, const std::vector<int>& caps)
    : graph_(other.graph_),
      budget_(other.budget_),
      problem_(other.problem_),
      twins_(other.twins_),
      vertices_(other.vertices_),
      caps_(caps.begin(), caps.end()) {}

void Kernel::write_twins(const std::vector<int>& caps) const {
  // For Γ the step itself deletes a vertex, and must name a twin that stays.
  std::vector<Vertex> named(graph_.n());
  std::vector<Vertex> dropped;
  for (Vertex v = 0; v < graph_.n(); ++v) {
    named[v] = caps[v] > 0 || !all_dominate(problem_) ? v : named[twins_[v]];
    if (twins_[v] != v) proof_.twin(named[twins_[v]], v);
    if (caps[v] == 0 && named[v] == v) dropped.push_back(v);
  }
  proof_.drop(0, dropped);
}

std::vector<std::vector<Vertex>> Kernel::twin_sets() const {
  std::vector<std::vector<Vertex>> sets;
  std::vector<Vertex> set_of(graph_.n());
  for (const Vertex v : vertices_) {
    set_of[v] = is_first_twin(v) ? static_cast<Vertex>(sets.size()) : set_of[twins_[v]];
    if (set_of[v] == sets.size()) sets.emplace_back();
    sets[set_of[v]].push_back(v);
  }
  return sets;
}

std::vector<Vertex> Kernel::first_twins() const {
  std::vector<Vertex> firsts;
  std::ranges::copy_if(vertices_, std::back_inserter(firsts),
                       [&](Vertex v) { return is_first_twin(v); });
  return firsts;
}

std::vector<int> Kernel::caps() const {
  std::vector<int> caps(graph_.n());
  for (const Vertex v : vertices_) caps[v] = cap(v);
  return caps;
}

void Kernel::lower_cap(Vertex v, int cap) {
  for (int old = this->cap(v); cap < old && !caps_[v].compare_exchange_weak(old, cap);) {
  }
}

std::vector<Vertex> Kernel::roots(int k) const {
  std::vector<Vertex> roots;
  for (const Vertex v : vertices_) {
    if (cap(v) >= k) roots.push_back(v);
  }
  return roots;
}

}  // namespace grundy
