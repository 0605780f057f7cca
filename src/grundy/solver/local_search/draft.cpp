#include "grundy/solver/local_search/draft.hpp"

#include "grundy/certificate/problem_table.hpp"

namespace grundy::local_search {
namespace {

// For ∂Γ any vertex may take any colour. Scores beyond this many are counted when asked for.
constexpr std::size_t kMostScores = 8'000'000;

// The dominators of a large partial witness are among the vertices of highest degree.
Vertex count_partial_candidates(const Core& core) {
  Vertex h_index = 0;
  while (h_index < core.n() && core.degree(h_index) > h_index) ++h_index;
  return std::min(core.n(), 2 * h_index + 256);
}

int lessened(int weight, int first) { return first + (weight - first) / 2; }

}  // namespace

Draft::Draft(const Core& core, Problem problem)
    : core_(core),
      problem_(problem),
      partial_candidates_(count_partial_candidates(core)),
      coloring_(core.n()),
      claims_(core.n()),
      places_(core.n()),
      stakes_(core.n()),
      columns_(1),
      candidates_(1) {}

// A class can shift only among columns of one size, so sizes are shared by many colours.
Vertex Draft::column_size(int color) const {
  if (!all_dominate(problem_)) return partial_candidates_;
  return core_.with_degree(std::bit_floor(static_cast<Vertex>(color)) - 1);
}

Steps Draft::aim_at(int target) {
  if (arc_weights_.empty()) co_yield fill_slowly(arc_weights_, 2 * core_.m(), kFirstWeight);
  while (k() < target) {
    const int color = k() + 1;
    const Vertex size = column_size(color);
    const bool all = !all_dominate(problem_) && std::size_t{core_.n()} * color <= kMostScores;
    int head_weight = kFirstWeight;
    if (all_dominate(problem_) && color > 1) {
      // The top class implies the others.
      count_head(color - 1, -1);
      head_weight = std::exchange(columns_.back().head_weight, 0);
    }
    columns_.push_back(
        {std::vector<Cell>(size), std::vector<int>(all ? core_.n() : size), head_weight});
    candidates_.push_back(std::min(size, core_.with_degree(color - 1)));
    count_head(color, 1);
    if (color == 1 || color % 64 == 0) unseen_.emplace_back(size);
    list_unseen(color);
    cells_ += size;
    co_yield 2 * size + columns_.back().scores.size();
  }
}

Steps Draft::load(const Coloring& witness) {
  const bool all_claim = all_dominate(problem_);
  const Coloring claims = all_claim ? witness : Coloring(core_.n());
  co_yield rebuild(witness, claims);
  for (Vertex v = 0; !all_claim && v < candidates(1); ++v) {
    const int color = coloring_[v];
    if (color > 0 && v < candidates(color) && vacancy(color) > 0 && lacking(v, color) == 0) {
      set_claim(v, color);
    }
    co_yield take_work();
  }
}

Steps Draft::forget() {
  for (Column& column : columns_) {
    for (Cell& cell : column.cells) cell.weight = lessened(cell.weight, kFirstWeight);
    if (column.head_weight > 0) column.head_weight = lessened(column.head_weight, kFirstWeight);
    co_yield column.cells.size();
  }
  for (int& weight : arc_weights_) {
    weight = lessened(weight, kFirstWeight);
    co_yield 1;
  }
  const Coloring coloring = coloring_;
  const Coloring claims = claims_;
  co_yield rebuild(coloring, claims);
}

Steps Draft::rebuild(const Coloring& coloring, const Coloring& claims) {
  std::ranges::fill(coloring_, 0);
  std::ranges::fill(claims_, 0);
  std::ranges::fill(stakes_, 0);
  gaps_.clear();
  clashes_.clear();
  headless_.clear();
  for (int color = 1; color <= k(); ++color) {
    Column& column = columns_[color];
    for (Cell& cell : column.cells) cell = {.weight = cell.weight};
    list_unseen(color);
    std::ranges::fill(column.scores, 0);
    column.dominators.clear();
    count_head(color, 1);
    co_yield column.scores.size();
  }
  // Colours before claims, or gaps would open only to close again.
  for (Vertex v = 0; v < core_.n(); ++v) {
    if (coloring[v] != 0) join(v, coloring[v]);
    co_yield take_work() + 1;
  }
  for (Vertex v = 0; v < core_.n(); ++v) {
    set_claim(v, claims[v]);
    co_yield take_work() + 1;
  }
}

void Draft::list_unseen(int color) {
  const std::span<const Cell> cells = columns_[color].cells;
  const std::span<std::uint64_t> unseen = unseen_[color / 64];
  const std::uint64_t bit = std::uint64_t{1} << (color % 64);
  for (Vertex v = 0; v < cells.size(); ++v) {
    unseen[v] = (unseen[v] & ~bit) | (cells[v].count == 0 ? bit : 0);
  }
}

}  // namespace grundy::local_search
