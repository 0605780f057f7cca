// What a problem is. Code that differs between problems reads a column here, and never compares
// with a value of Problem.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// As `replay`, for one problem.
using Replay = int(const Graph& graph, std::span<const Vertex> order);
Replay replay_first_fit;
Replay replay_last_fit;
Replay replay_connected_first_fit;

struct ProblemRow {
  Problem problem;
  std::string_view name;    // in options, records and proofs
  std::string_view symbol;  // of its number
  std::string_view title;
  std::string_view rule;  // the greedy rule that colours an order
  Replay* replay;
  std::optional<Problem> at_most;  // on every graph, its number is at most this problem's

  // Every vertex of a witness is a dominator, and not just one of each class. So a vertex's cap
  // limits its colour, and two non-adjacent twins are never both needed.
  bool all_dominate;

  // A smallest witness hangs from one vertex of the top colour, along edges on which colours fall.
  // So it lies in one component, and near that root.
  bool has_one_root;

  // Only those orders count in which each vertex has an earlier neighbour, unless the components so
  // far are complete. Without that condition it is the problem `at_most`.
  bool connected_orders = false;
};

// In the order of Problem.
inline constexpr std::array kProblems{
    ProblemRow{.problem = Problem::grundy,
               .name = "grundy",
               .symbol = "Γ",
               .title = "Grundy number",
               .rule = "first-fit",
               .replay = replay_first_fit,
               .at_most = Problem::partial,
               .all_dominate = true,
               .has_one_root = true},
    ProblemRow{.problem = Problem::partial,
               .name = "partial",
               .symbol = "∂Γ",
               .title = "partial Grundy number",
               .rule = "last-fit",
               .replay = replay_last_fit,
               .at_most = std::nullopt,
               .all_dominate = false,
               .has_one_root = false},
    ProblemRow{.problem = Problem::connected,
               .name = "connected",
               .symbol = "Γc",
               .title = "connected Grundy number",
               .rule = "connected first-fit",
               .replay = replay_connected_first_fit,
               .at_most = Problem::grundy,
               .all_dominate = true,
               .has_one_root = false,
               .connected_orders = true},
};

constexpr std::span<const ProblemRow> problem_table() { return kProblems; }

constexpr const ProblemRow& row_of(Problem problem) {
  return kProblems[static_cast<std::size_t>(problem)];
}

constexpr bool all_dominate(Problem problem) { return row_of(problem).all_dominate; }
constexpr bool has_one_root(Problem problem) { return row_of(problem).has_one_root; }
constexpr bool has_connected_orders(Problem problem) { return row_of(problem).connected_orders; }

// The problem with the same greedy rule on all orders. Its proofs bound this problem's number.
constexpr Problem on_all_orders(Problem problem) {
  return has_connected_orders(problem) ? row_of(problem).at_most.value_or(problem) : problem;
}

// Whether the number of `low` is at most that of `high` on every graph, by a chain of `at_most`.
bool is_at_most(Problem low, Problem high);

std::vector<std::string_view> problem_names();

// The one parser of a problem's name. problem_named throws InputError for an unknown one.
std::optional<Problem> find_problem(std::string_view name);
Problem problem_named(std::string_view name);

}  // namespace grundy
