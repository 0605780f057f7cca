#include "grundy/solver/structure/part_bounds.hpp"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

namespace grundy {
namespace {

// Each node follows its children. The tree may be as deep as it has parts.
std::string postfix_of(const Decomposition& tree) {
  std::string text;
  for (std::vector pending{std::pair(std::size_t{0}, false)}; !pending.empty();) {
    const auto [index, after_children] = pending.back();
    pending.pop_back();
    const Decomposition::Node& node = tree.nodes[index];
    if (node.kind == Decomposition::Kind::part) {
      text += '(';
      for (const Vertex v : tree.vertices_of(node)) put_number(text, v + 1);
      text += ')';
    } else if (after_children) {
      text += node.kind == Decomposition::Kind::join ? '+' : '|';
    } else {
      pending.insert(pending.end(), {{index, true}, {node.child + 1, false}, {node.child, false}});
    }
  }
  return text;
}

}  // namespace

PartBounds::PartBounds(const Graph& graph, const Decomposition& tree, const SolveParams& params,
                       Incumbent& whole)
    : tree_(tree),
      params_(params),
      whole_(whole),
      floor_(std::max(params.floor, whole.lower())),
      ranges_(tree.nodes.size()) {
  for (std::size_t node = tree.nodes.size(); node-- > 0;) {
    if (tree.nodes[node].kind != Decomposition::Kind::part) {
      combine(node);
      continue;
    }
    const auto vertices = tree.vertices_of(tree.nodes[node]);
    std::size_t degree = 0;
    for (const Vertex v : vertices) degree = std::max<std::size_t>(degree, graph.degree(v));
    ranges_[node].upper = static_cast<int>(std::min(vertices.size(), degree + 1));
  }
  if (params.proof.on()) params.proof.step("split", postfix_of(tree));
  offer_to_whole();
}

void PartBounds::combine(std::size_t node) {
  const Range a = ranges_[tree_.nodes[node].child];
  const Range b = ranges_[tree_.nodes[node].child + 1];
  ranges_[node] = tree_.nodes[node].kind == Decomposition::Kind::join
                      ? Range{a.lower + b.lower, a.upper + b.upper}
                      : Range{std::max(a.lower, b.lower), std::max(a.upper, b.upper)};
}

PartBounds::Window PartBounds::root_window() const {
  const int k = params_.k.value_or(0);
  return {std::max({k, floor_ + 1, ranges_[0].lower + 1}), k};
}

PartBounds::Window PartBounds::narrowed(Window of_parent, std::size_t node) const {
  const Decomposition::Node& parent = tree_.nodes[tree_.nodes[node].parent];
  const Range other = parent.kind == Decomposition::Kind::join
                          ? ranges_[node == parent.child ? node + 1 : parent.child]
                          : Range{0, 0};
  return {std::max(of_parent.least - other.upper, ranges_[node].lower + 1),
          of_parent.enough - other.lower};
}

std::vector<std::size_t> PartBounds::open_parts() const {
  const std::lock_guard lock(mutex_);
  std::vector<std::size_t> parts;
  for (std::vector pending{std::pair(std::size_t{0}, root_window())}; !pending.empty();) {
    const auto [index, window] = pending.back();
    pending.pop_back();
    const Decomposition::Node& node = tree_.nodes[index];
    if (ranges_[index].upper < window.least) continue;
    if (node.kind == Decomposition::Kind::part) {
      parts.push_back(index);
      continue;
    }
    for (const std::size_t child : {node.child + 1, node.child}) {
      pending.emplace_back(child, narrowed(window, child));
    }
  }
  std::ranges::stable_sort(parts, std::greater{},
                           [&](std::size_t part) { return ranges_[part].upper; });
  return parts;
}

std::optional<PartBounds::Need> PartBounds::need(std::size_t part) const {
  const std::lock_guard lock(mutex_);
  std::vector<std::size_t> path;
  for (std::size_t node = part; node != 0; node = tree_.nodes[node].parent) path.push_back(node);
  Window window = root_window();
  for (; !path.empty(); path.pop_back()) window = narrowed(window, path.back());
  if (ranges_[part].upper < window.least) return std::nullopt;
  if (params_.k && window.least >= window.enough) return Need{window.least - 1, window.least};
  return Need{window.least - 1};
}

Incumbent::Snapshot PartBounds::stored(std::size_t part) const {
  if (const auto found = solved_.find(part); found != solved_.end()) return found->second;
  const Decomposition::Node& node = tree_.nodes[part];
  const int upper = ranges_[part].upper;
  const bool all = static_cast<Vertex>(upper) == node.end - node.begin;
  return {classes_of({1}), upper, "greedy", all ? "vertex-count" : "max-degree"};
}

Incumbent::Snapshot PartBounds::known(std::size_t part) const {
  const std::lock_guard lock(mutex_);
  return stored(part);
}

void PartBounds::improve(std::size_t part, const Incumbent::Snapshot& best) {
  const std::lock_guard lock(mutex_);
  // Copied first, so that a failed allocation leaves no half of a witness to the other threads.
  solved_.insert_or_assign(part, Incumbent::Snapshot(best));
  ranges_[part] = {best.witness.colors(), best.upper};
  for (std::size_t node = part; node != 0;) combine(node = tree_.nodes[node].parent);
  offer_to_whole();
}

void PartBounds::offer_to_whole() {
  if (ranges_[0].lower > whole_.lower()) offer_witness();
  const int upper = std::max(floor_, ranges_[0].upper);
  if (upper >= whole_.upper()) return;
  params_.proof.bound(upper, kByParts);
  whole_.offer_upper(upper, upper_stage());
}

// A join stacks its children's witnesses, and components give their best.
void PartBounds::offer_witness() {
  Witness witness;
  std::string stage;
  for (std::vector<std::size_t> pending{0}; !pending.empty();) {
    const std::size_t index = pending.back();
    pending.pop_back();
    const Decomposition::Node& node = tree_.nodes[index];
    if (node.kind == Decomposition::Kind::join) {
      stage = "join";
      pending.insert(pending.end(), {node.child, node.child + 1});
    } else if (node.kind == Decomposition::Kind::components) {
      const bool first = ranges_[node.child].lower == ranges_[index].lower;
      pending.push_back(first ? node.child : node.child + 1);
    } else {
      Incumbent::Snapshot part = stored(index);
      if (stage.empty()) stage = part.lower_by;
      for (auto& color_class : part.witness.classes) {
        for (Vertex& v : color_class) v = tree_.vertices[node.begin + v];
        witness.classes.push_back(std::move(color_class));
      }
    }
  }
  whole_.offer_witness(std::move(witness), stage);
}

// Where the bound is that of the only part that took a search, that part's stage says more.
std::string_view PartBounds::upper_stage() const {
  if (tree_.nodes[0].kind == Decomposition::Kind::join) return "join";
  if (solved_.size() == 1 && solved_.begin()->second.upper == ranges_[0].upper) {
    return solved_.begin()->second.upper_by;
  }
  return "components";
}

}  // namespace grundy
