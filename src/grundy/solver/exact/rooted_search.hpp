// The search of top_down.hpp on adjacency lists, for graphs of any size: can this vertex be the
// dominator of colour k? It touches only what a witness can, and prunes by the kernel's caps.
// docs/proofs.md says why each way of pruning is sound.
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "grundy/solver/cap_table.hpp"
#include "grundy/solver/exact/degree_table.hpp"
#include "grundy/solver/exact/walk.hpp"
#include "grundy/solver/kernel.hpp"

namespace grundy::exact {

inline constexpr std::size_t kRootedKeyWords = 16;

template <bool kAllDominate>
class RootedSearch {
 public:
  explicit RootedSearch(Kernel& kernel);

  // Takes over the caps that others have proved.
  void catch_up();

  // A "no" lowers the root's cap in the kernel, and all that follow from it.
  Answer decide(Vertex root, int k, Walk& walk);

 private:
  using Table = std::conditional_t<kAllDominate, CapTable, DegreeTable>;
  static constexpr Vertex kShared = ~Vertex{0};

  // Says that a vertex may not join the class `color`: it has a neighbour there, or has been tried.
  struct Mark {
    int color = 0;
    Vertex sole_neighbor = kShared;
  };

  // The class in the making.
  struct Draft {
    int color = 0;
    std::size_t first = 0;  // its members start here in placed_
    std::size_t above = 0;  // it must cover this many of dominators_
  };

  static Table table_of(const Kernel& kernel);

  bool grow_clique(Vertex v, std::span<const Vertex> candidates, int color);
  bool descend(int color);
  bool cover(const Draft& draft);
  bool try_members(const Draft& draft, std::span<const Vertex> candidates, bool dominator);
  bool is_minimal(const Draft& draft);
  bool looks_feasible(int color);
  bool may_join(Vertex v, int color, bool dominator) const;
  bool waits_for_twin(Vertex v) const;
  void set_mark(Vertex v, Mark mark);
  void undo_marks(std::size_t count);
  void lower(Vertex v, int cap);

  template <class Next>
  bool with_placed(Vertex v, int color, bool dominator, const Next& next);
  template <class Expand>
  bool visit(bool in_clique, int colors, const Expand& expand);

  Trace& trace() { return walk_->trace(); }

  Kernel& kernel_;
  const Graph& graph_;
  Table table_;
  Walk* walk_ = nullptr;
  std::vector<Vertex> placed_;
  std::vector<Vertex> dominators_;
  std::vector<Mark> marks_;
  std::vector<std::pair<Vertex, Mark>> old_marks_;
  std::vector<std::uint64_t> scratch_;
};

extern template class RootedSearch<true>;
extern template class RootedSearch<false>;

}  // namespace grundy::exact
