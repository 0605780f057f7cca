#include "grundy/solver/local_search/tracks.hpp"

#include <bit>

#include "grundy/certificate/problem_table.hpp"

namespace grundy::local_search {
namespace {

// A repair takes about 50 bytes for each edge and 100 for each vertex, and far less for ∂Γ.
constexpr CoreLimit kFirstCore{50'000, 200'000};
constexpr CoreLimit kUsualCore{250'000, 1'000'000};
constexpr CoreLimit kDeepestGrundyCore{1'000'000, 4'000'000};
constexpr CoreLimit kDeepestPartialCore{2'000'000, 12'000'000};

constexpr std::size_t kEdgesForTopTrack = 20'000;
constexpr Vertex kVerticesForAnchor = 200;
constexpr int kLongestShift = 12;

// Term i, from 1, of 1 1 2 1 1 2 4 1 1 2 ...: restarts that lose only a logarithm against the best
// fixed length (Luby, Sinclair and Zuckerman).
std::uint64_t restart_length(std::uint64_t i) {
  while (!std::has_single_bit(i + 1)) i -= std::bit_floor(i) - 1;
  return (i + 1) / 2;
}

// Only one stream may take much memory.
CoreLimit deep_limit(Problem problem, int stream) {
  if (stream != 0) return kUsualCore;
  return all_dominate(problem) ? kDeepestGrundyCore : kDeepestPartialCore;
}

}  // namespace

Tracks::Tracks(const Graph& graph, Problem problem, std::uint64_t seed, int stream,
               Incumbent& incumbent)
    : graph_(graph),
      problem_(problem),
      stream_(stream),
      episodes_(graph, problem, stream_seed(seed, stream), incumbent),
      opening_(open()) {
  if (has_one_root(problem) || deep_limit(problem, stream).admits(graph)) {
    tracks_.push_back({deepen(), 2});
  } else {
    tracks_.push_back({rebuild(), 1});
  }
  if (kUsualCore.admits(graph)) tracks_.push_back({restart(), 1});
  if (has_one_root(problem) && graph.m() > kEdgesForTopTrack) tracks_.push_back({rework_top(), 1});
}

void Tracks::advance() {
  if (!opening_.done()) {
    opening_.advance();
    return;
  }
  // A track keeps its turn for a while, since the next one empties the caches.
  if (turn_left_ <= 0) {
    running_ = &*std::ranges::min_element(tracks_, {}, &Track::due);
    turn_left_ = static_cast<std::int64_t>(10 * Steps::kBetweenPauses + graph_.m());
  }
  const int improvements = episodes_.improvements();
  const Work work = running_->steps.advance() + 100;
  turn_left_ -= static_cast<std::int64_t>(work);
  running_->due += static_cast<double>(work) / running_->share / (running_ == leader_ ? 2 : 1);
  if (episodes_.improvements() != improvements) leader_ = running_;
}

Steps Tracks::open() {
  if (!all_dominate(problem_)) co_yield episodes_.hubs();
  if (kUsualCore.admits(graph_)) {
    co_yield episodes_.layers(kUsualCore);
  } else if (all_dominate(problem_)) {
    co_yield episodes_.layers(kFirstCore);
  }
}

// Long repairs of the incumbent, whose weights have time to learn.
Steps Tracks::deepen() {
  const bool anchored = has_one_root(problem_) && graph_.n() > kVerticesForAnchor;
  RepairStyle style{true, anchored, 1, kLongestShift};
  if (stream_ != 0) style = draw_style();
  for (std::uint64_t round = 1;; ++round, style = draw_style()) {
    co_yield episodes_.repair(Start::incumbent, deep_limit(problem_, stream_), style,
                              patience(4 * round));
  }
}

// Repairs from new colourings, which may settle in another part of the graph.
Steps Tracks::restart() {
  for (std::uint64_t round = 1;; ++round) {
    co_yield episodes_.repair(Start::fresh, kUsualCore, draw_style(),
                              patience(restart_length(round)));
  }
}

// Repairs of the incumbent's upper classes, which are few vertices and quick to rearrange.
Steps Tracks::rework_top() {
  Random& random = episodes_.random();
  for (std::uint64_t round = 1;; ++round) {
    const std::size_t edges = std::min(graph_.m() / 2, kUsualCore.edges) >> random.below(4);
    const CoreLimit limit{kUsualCore.vertices, edges};
    const Start start = random.below(3) == 0 ? Start::fresh : Start::incumbent;
    co_yield episodes_.repair(start, limit, draw_style(), restart_length(round) * 1000 * edges);
  }
}

// For ∂Γ on a graph too large to repair.
Steps Tracks::rebuild() {
  for (;;) co_yield episodes_.hubs();
}

RepairStyle Tracks::draw_style() {
  Random& random = episodes_.random();
  const double anchored = graph_.n() > kVerticesForAnchor ? 0.75 : 0.25;
  return {.restless = random.unit() < 0.75,
          .anchored = has_one_root(problem_) && random.unit() < anchored,
          .clash_stress = random.unit() < 0.3 ? 3 : 1,
          .longest_shift = random.unit() < 0.8 ? kLongestShift : 0};
}

Work Tracks::patience(std::uint64_t units) const {
  return units * 1000 * (graph_.n() + graph_.m());
}

}  // namespace grundy::local_search
