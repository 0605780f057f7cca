// The bounds on Γc so far. It is the largest over the components, so the lower bound is one order
// of the graph, and each component has an upper bound of its own. Thread-safe.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/certificate/witness.hpp"

namespace grundy::connected {

class ComponentBounds {
 public:
  // Told of each improvement, by one thread at a time.
  using Observer = std::function<void(int lower, int upper, const std::vector<Vertex>& order)>;

  // Starts from a breadth-first order, and from the bounds `bipartite` and `max-degree`.
  ComponentBounds(const Graph& graph, Observer observer);

  std::size_t components() const { return components_.size(); }

  // In increasing order. A component numbers its vertices by their places here.
  std::span<const Vertex> vertices_of(std::size_t component) const;
  std::size_t component_of(Vertex v) const;
  Graph copy_of(std::size_t component) const;

  int lower() const { return lower_; }
  int upper() const { return upper_; }
  int upper_of(std::size_t component) const;

  // Each keeps its argument where it is better. The order is the component's, in its own numbers.
  void offer_order(std::size_t component, std::span<const Vertex> order, int colors,
                   std::string_view stage);
  void offer_upper(std::size_t component, int upper, std::string_view stage);

  // Names the stage of a bound that was offered before its stage was known.
  void name_upper(std::size_t component, int upper, std::string_view stage);

  // Tells the observer the bounds as they are.
  void tell();

  // For when all searches have ended.
  const std::vector<Vertex>& order() const { return order_; }
  const std::string& lower_by() const { return lower_by_; }
  std::string upper_by() const;
  bool order_came_last() const { return order_came_last_; }

 private:
  struct Component {
    Vertex begin = 0;  // its range of `vertices_` and of `order_`
    Vertex end = 0;
    int upper = 0;
    std::string upper_by;
  };

  const Graph& graph_;
  Observer observer_;
  std::vector<Component> components_;
  std::vector<Vertex> vertices_;
  std::vector<Vertex> place_;  // the inverse of `vertices_`

  mutable std::mutex mutex_;
  std::vector<Vertex> order_;
  std::vector<std::size_t> with_upper_;  // how many components have each bound
  std::atomic<int> lower_ = 0;
  std::atomic<int> upper_ = 0;
  std::string lower_by_ = "greedy";
  bool order_came_last_ = false;
};

}  // namespace grundy::connected
