// χ-independent sets and their families, with the operations of Section 4: fits and ∪.
#pragma once

#include <algorithm>
#include <array>
#include <memory_resource>
#include <span>
#include <vector>

#include "grundy/engine/memory.hpp"
#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// A vertex with a label from 1 to 16. They sort by falling label, so a Grundy set's root is first.
class Labelled {
 public:
  static constexpr int kMostLabels = 16;
  static constexpr Vertex kMostVertices = Vertex{1} << 28;

  Labelled() = default;
  Labelled(Vertex v, int label) : code_(static_cast<Vertex>(kMostLabels - label) << 28 | v) {}
  explicit Labelled(std::uint32_t code) : code_(code) {}

  Vertex vertex() const { return code_ % kMostVertices; }
  int label() const { return kMostLabels - static_cast<int>(code_ >> 28); }
  std::uint32_t code() const { return code_; }

  friend bool operator==(Labelled, Labelled) = default;
  friend bool operator<(Labelled a, Labelled b) { return a.code_ < b.code_; }

 private:
  std::uint32_t code_;
};

// A graph with the labels that its vertices may take: row z - 1 of `classes` is X_z. A colouring χ
// gives each vertex one label at most. Two adjacent vertices with one label clash, and a set
// without a clash is χ-independent.
struct ColoredGraph {
  const Graph& graph;
  const BitRows& classes;

  int k() const { return static_cast<int>(classes.size()); }
  ConstBits color_class(int label) const { return classes[label - 1]; }

  // A number below n * k for each labelled vertex.
  std::size_t number_of(Labelled x) const {
    return std::size_t{x.vertex()} * classes.size() + x.label() - 1;
  }
};

// 256 bits that stand for a set of labelled vertices: a clear bit proves that one is not in it.
// The labels 1, 2 and 3 have a word each, and the few vertices with higher ones share the last.
struct Sketch {
  static int word_of(int label) { return std::min(label, 4) - 1; }

  bool may_have(Labelled x) const {
    return (words[word_of(x.label())] >> x.vertex() % 64 & 1) != 0;
  }

  friend Sketch operator|(const Sketch& a, const Sketch& b) {
    return {{a.words[0] | b.words[0], a.words[1] | b.words[1], a.words[2] | b.words[2],
             a.words[3] | b.words[3]}};
  }

  std::array<std::uint64_t, 4> words;
};

// A χ-independent set. Its members live in an arena, or with the caller.
struct LabelledSet {
  std::span<const Labelled> members;  // in increasing order
  Sketch forbidden;                   // of the labelled vertices that clash with a member
};

using SetFamily = std::pmr::vector<LabelledSet>;

// The forbidden sketch of {x}.
inline Sketch forbidden_by(const ColoredGraph& colored, Labelled x) {
  const ConstBits color_class = colored.color_class(x.label());
  std::uint64_t word = 0;
  for (const Vertex u : colored.graph.neighbors(x.vertex()))
    word |= color_class[u / 64] & std::uint64_t{1} << u % 64;
  const int place = Sketch::word_of(x.label());
  return {
      {place == 0 ? word : 0, place == 1 ? word : 0, place == 2 ? word : 0, place == 3 ? word : 0}};
}

// Graph::has_edge, with a plain scan of a short list: the families spend most of their time here.
inline bool adjacent(const Graph& graph, Vertex u, Vertex v) {
  if (graph.degree(u) > graph.degree(v)) std::swap(u, v);
  if (graph.degree(u) > 8) return graph.has_edge(u, v);
  bool found = false;
  for (const Vertex w : graph.neighbors(u)) found |= w == v;
  return found;
}

// Whether A ∪ {x} is χ-independent.
inline bool fits(const Graph& graph, const LabelledSet& a, Labelled x) {
  if (!a.forbidden.may_have(x)) return true;
  for (auto y = a.members.rbegin(); y != a.members.rend() && y->label() <= x.label(); ++y) {
    if (y->label() == x.label() && adjacent(graph, x.vertex(), y->vertex())) return false;
  }
  return true;
}

// Whether A ∪ B is χ-independent.
inline bool fits(const Graph& graph, const LabelledSet& a, const LabelledSet& b) {
  return std::ranges::all_of(b.members, [&](Labelled x) { return fits(graph, a, x); });
}

// Appends A ∪ B, for sets that fit and are not in `family`.
inline void add_union(const LabelledSet& a, const LabelledSet& b, Arena& arena, SetFamily& family) {
  auto* const start = arena.take<Labelled>(a.members.size() + b.members.size());
  Labelled* end = start;
  // std::set_union would call memmove for the last member or two.
  constexpr std::uint64_t kPast = UINT64_MAX;
  for (std::size_t i = 0, j = 0; i < a.members.size() || j < b.members.size();) {
    const std::uint64_t x = i < a.members.size() ? a.members[i].code() : kPast;
    const std::uint64_t y = j < b.members.size() ? b.members[j].code() : kPast;
    *end++ = Labelled(static_cast<std::uint32_t>(std::min(x, y)));
    i += x <= y ? 1 : 0;
    j += y <= x ? 1 : 0;
  }
  LabelledSet& set = family.emplace_back();
  set.members = {start, end};
  set.forbidden = a.forbidden | b.forbidden;
}

// Leaves the first of equal sets. `table` is scratch.
void drop_repeats(SetFamily& family, std::pmr::vector<std::uint32_t>& table);

}  // namespace grundy
