#include "grundy/solver/sat/formula.hpp"

#include <algorithm>
#include <initializer_list>
#include <stdexcept>

#include <cadical.hpp>

#include "grundy/certificate/problem_table.hpp"

namespace grundy::sat {
namespace {

void add_clause(CaDiCaL::Solver& solver, std::initializer_list<int> literals) {
  for (const int literal : literals) solver.add(literal);
  solver.add(0);
}

// CaDiCaL 3 has renamed the function.
template <class Solver>
void declare_variables(Solver& solver, int count) {
  if constexpr (requires { solver.resize(count); }) {
    solver.resize(count);
  } else {
    solver.reserve(count);
  }
}

std::size_t literals_of(const Graph& graph, Vertex v, int colors) {
  return colors * (2 * std::size_t{graph.degree(v)} + 12);
}

}  // namespace

Formula::Formula(const Kernel& kernel, std::vector<int> highest, int k)
    : kernel_(kernel),
      has_leaders_(!all_dominate(kernel.problem())),
      highest_(std::move(highest)),
      first_(highest_.size()),
      leaders_(has_leaders_ ? k : 0) {
  for (const Vertex v : kernel.vertices()) {
    first_[v] = variables_ + 1;
    if (highest_[v] > 0) variables_ += has_leaders_ ? 3 * highest_[v] : 2 * highest_[v] - 1;
  }
}

std::size_t Formula::literals(const Graph& graph, const std::vector<int>& highest) {
  std::size_t literals = 0;
  for (Vertex v = 0; v < graph.n(); ++v) {
    literals += literals_of(graph, v, highest[v]);
  }
  return literals;
}

int Formula::leads(Vertex v, int color) const {
  // Any other colour would name another variable, and so prove something false.
  if (color > highest_[v]) throw std::logic_error("the formula has no such colour for this vertex");
  return has_leaders_ ? asks(v) + color : holds(v, color);
}

void Formula::write_vertex(CaDiCaL::Solver& solver, Vertex v) {
  const auto neighbors = kernel_.graph().neighbors(v);
  const int cap = has_leaders_ ? std::min(kernel_.cap(v), highest_[v]) : highest_[v];
  for (int color = 1; color <= highest_[v]; ++color) {
    if (color > 1) add_clause(solver, {-holds(v, color), above(v, color - 1)});
    for (const Vertex u : neighbors) {
      if (u < v && highest_[u] >= color) add_clause(solver, {-holds(v, color), -holds(u, color)});
    }
    if (has_leaders_ && color > cap) add_clause(solver, {-leads(v, color)});
    if (has_leaders_ && color <= cap) {
      add_clause(solver, {-leads(v, color), holds(v, color)});
      add_clause(solver, {-leads(v, color), asks(v)});
      leaders_[color - 1].push_back(leads(v, color));
    }
    if (color == highest_[v]) break;
    add_clause(solver, {-above(v, color), -holds(v, color)});
    if (color > 1) add_clause(solver, {-above(v, color), above(v, color - 1)});
    if (color >= cap) continue;
    if (has_leaders_) solver.add(-asks(v));
    solver.add(-above(v, color));
    for (const Vertex u : neighbors) {
      if (highest_[u] >= color) solver.add(holds(u, color));
    }
    solver.add(0);
  }
}

bool Formula::write(CaDiCaL::Solver& solver, const Budget& budget) {
  if (written_ == 0) declare_variables(solver, variables_);
  while (written_ < highest_.size()) {
    const Vertex v = written_++;
    if (highest_[v] == 0) continue;
    write_vertex(solver, v);
    literals_written_ += literals_of(kernel_.graph(), v, highest_[v]);
    if (budget.exhausted()) return false;
  }
  for (; !leaders_.empty(); leaders_.pop_back()) {
    for (const int literal : leaders_.back()) solver.add(literal);
    solver.add(0);
  }
  return true;
}

Witness Formula::witness(CaDiCaL::Solver& solver) const {
  Coloring coloring(highest_.size());
  for (const Vertex v : kernel_.vertices()) {
    for (int color = 1; color <= highest_[v]; ++color) {
      if (solver.val(holds(v, color)) > 0) coloring[v] = color;
    }
  }
  return classes_of(coloring);
}

}  // namespace grundy::sat
