#include "grundy/connected/component_bounds.hpp"

#include <algorithm>
#include <utility>

#include "grundy/graph/traversal.hpp"

namespace grundy::connected {

ComponentBounds::ComponentBounds(const Graph& graph, Observer observer)
    : graph_(graph),
      observer_(std::move(observer)),
      vertices_(graph.n()),
      place_(graph.n()),
      order_(breadth_first_order(graph)),
      with_upper_(std::size_t{graph.max_degree()} + 2) {
  const Coloring color = color_by_first_fit(graph, order_);
  std::vector<Vertex> component(graph.n());
  std::vector<bool> placed(graph.n());
  for (Vertex at = 0; at < graph.n(); ++at) {
    const Vertex v = order_[at];
    if (std::ranges::none_of(graph.neighbors(v), [&](Vertex u) { return placed[u]; }))
      components_.push_back({at, at, 1, "max-degree"});
    placed[v] = true;
    component[v] = static_cast<Vertex>(components_.size() - 1);
    components_.back().upper =
        std::max(components_.back().upper, static_cast<int>(graph.degree(v)) + 1);
    lower_ = std::max(lower(), color[v]);
  }
  for (Vertex v = 0; v < graph.n(); ++v) vertices_[place_[v] = components_[component[v]].end++] = v;

  for (std::size_t index = 0; index < components_.size(); ++index) {
    Component& own = components_[index];
    // In a bipartite graph every connected order gives each vertex the colour of its side.
    if (own.upper > 2 &&
        std::ranges::all_of(vertices_of(index), [&](Vertex v) { return color[v] <= 2; }))
      own = {own.begin, own.end, 2, "bipartite"};
    ++with_upper_[own.upper];
    upper_ = std::max(upper(), own.upper);
  }
}

std::span<const Vertex> ComponentBounds::vertices_of(std::size_t component) const {
  const Component& own = components_[component];
  return std::span(vertices_).subspan(own.begin, own.end - own.begin);
}

std::size_t ComponentBounds::component_of(Vertex v) const {
  return std::ranges::upper_bound(components_, place_[v], {}, &Component::end) -
         components_.begin();
}

Graph ComponentBounds::copy_of(std::size_t component) const {
  const Component& own = components_[component];
  std::vector<Edge> edges;
  for (const Vertex v : vertices_of(component)) {
    for (const Vertex u : graph_.neighbors(v)) {
      if (v < u) edges.emplace_back(place_[v] - own.begin, place_[u] - own.begin);
    }
  }
  return {own.end - own.begin, std::move(edges)};
}

int ComponentBounds::upper_of(std::size_t component) const {
  const std::lock_guard lock(mutex_);
  return components_[component].upper;
}

void ComponentBounds::offer_order(std::size_t component, std::span<const Vertex> order, int colors,
                                  std::string_view stage) {
  const std::lock_guard lock(mutex_);
  if (colors <= lower()) return;
  const Vertex begin = components_[component].begin;
  for (std::size_t at = 0; at < order.size(); ++at)
    order_[begin + at] = vertices_[begin + order[at]];
  lower_ = colors;
  lower_by_ = stage;
  order_came_last_ = true;
  observer_(lower(), upper(), order_);
}

void ComponentBounds::offer_upper(std::size_t component, int upper, std::string_view stage) {
  const std::lock_guard lock(mutex_);
  Component& own = components_[component];
  if (upper >= own.upper) return;
  --with_upper_[std::exchange(own.upper, upper)];
  ++with_upper_[upper];
  own.upper_by = stage;
  if (with_upper_[upper_] > 0) return;
  while (with_upper_[upper_] == 0) --upper_;
  order_came_last_ = false;
  observer_(lower(), upper_, order_);
}

void ComponentBounds::name_upper(std::size_t component, int upper, std::string_view stage) {
  const std::lock_guard lock(mutex_);
  Component& own = components_[component];
  if (own.upper == upper && own.upper_by.empty()) own.upper_by = stage;
}

void ComponentBounds::tell() {
  const std::lock_guard lock(mutex_);
  observer_(lower(), upper(), order_);
}

std::string ComponentBounds::upper_by() const {
  if (components_.empty()) return "vertex-count";
  return std::ranges::max_element(components_, {}, &Component::upper)->upper_by;
}

}  // namespace grundy::connected
