// Reads what a user's solver prints: vertex numbers, n for each order, as many orders as it likes.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

class PrintedOrders {
 public:
  // The solver calls vertex v `first + v`. `on_comment` gets what follows a comment's mark.
  PrintedOrders(const Graph& graph, Problem problem, Vertex first,
                std::function<void(std::string_view)> on_comment);

  // Takes the output in pieces of any size, and replays each order as it is completed. Both throw
  // InputError, with the line, for output that is no order.
  void add(std::string_view text);

  // For a solver that ended by itself, and so has no excuse for half an order.
  void finish();

  // For one that was stopped: its last word counts if it completes an order.
  void cut_off();

  // Of the best order, if there was one.
  std::optional<int> colors() const { return colors_; }
  const std::vector<Vertex>& best() const { return best_; }

 private:
  void end_word();
  void end_comment();
  [[noreturn]] void refuse(const std::string& cause) const;

  const Graph& graph_;
  Problem problem_;
  Vertex first_;
  std::function<void(std::string_view)> on_comment_;
  std::size_t line_ = 1;
  bool in_comment_ = false;
  std::string comment_;
  std::string word_;
  std::vector<Vertex> order_;
  std::vector<bool> seen_;
  std::vector<Vertex> best_;
  std::optional<int> colors_;
};

}  // namespace grundy
