#include "grundy/connected/component_search.hpp"

#include <algorithm>
#include <new>
#include <utility>
#include <vector>

#include "grundy/certificate/support.hpp"
#include "grundy/connected/class_search.hpp"
#include "grundy/engine/workers.hpp"

namespace grundy::connected {
namespace {

// The first slice leaves time to set up Γ's solver, which is linear in the graph.
constexpr double kFirstSliceSeconds = 0.002;
constexpr double kFirstSliceSecondsForEachEdge = 1e-6;

// Every search starts anew in each turn, so a slice is this share of the time so far.
constexpr double kShareOfPast = 0.3;

// A witness for Γ is followed from so many starts, but for about so many steps at most.
constexpr std::size_t kMostStarts = 64;
constexpr std::size_t kStepsToConnect = 1'000'000;

}  // namespace

ComponentSearch::ComponentSearch(const Graph& graph, std::size_t component, ComponentBounds& bounds,
                                 const SolveParams& params, const Execution& execution)
    : copy_(bounds.components() > 1 ? std::optional(bounds.copy_of(component)) : std::nullopt),
      graph_(copy_ ? *copy_ : graph),
      component_(component),
      bounds_(bounds),
      params_(params),
      execution_(execution) {}

bool ComponentSearch::is_open() const {
  return bounds_.lower() < needed() && bounds_.upper_of(component_) >= needed();
}

bool ComponentSearch::is_too_large() const {
  return grundy_ended_ && params_.method == Method::exact && graph_.n() > kMostSearchedVertices;
}

double ComponentSearch::slice() const {
  return kFirstSliceSeconds + kShareOfPast * seconds_ +
         kFirstSliceSecondsForEachEdge * static_cast<double>(graph_.n() + graph_.m());
}

void ComponentSearch::take_turn(bool alone) {
  Stopwatch clock;
  if (!grundy_ended_) bound_by_grundy(alone && !is_behind() ? Budget::kForever : slice());
  seconds_ += clock.lap();
  if (is_open() && (is_behind() || grundy_ended_) && !execution_.budget->exhausted()) close_gap();
  seconds_ += clock.lap();
}

// Runs until Γ is settled, or gets ahead with a witness that has no connected order.
void ComponentSearch::bound_by_grundy(double seconds) {
  Budget budget(seconds, execution_.budget);
  SolveParams params = params_;
  params.floor = bounds_.lower();
  if (seconds_ > 0) params.seed = fresh_random().next();
  const bool was_behind = is_behind();
  int followed = 0;
  const SolveResult result =
      solve(graph_, params, {.threads = execution_.threads, .budget = &budget},
            [&](int lower, int upper, const Witness& witness) {
              bounds_.offer_upper(component_, std::max(upper, params.floor), "");
              if (std::exchange(followed, lower) != lower) connect(witness);
              // Without the local search, nothing is gained by stopping for a witness.
              const bool waits = !was_behind && is_behind() && params.method != Method::exact;
              if (waits || !is_open()) budget.cancel();
            });
  bounds_.name_upper(component_, std::max(result.best.upper, params.floor), result.best.upper_by);
  add_effort(result.effort);
  if (result.allocation_failed) throw std::bad_alloc();
  grundy_ended_ =
      result.end != SolveResult::End::out_of_time || grundy_lower_ >= bounds_.upper_of(component_);
}

void ComponentSearch::connect(const Witness& witness) {
  if (witness.colors() <= bounds_.lower()) return;
  const Stopwatch clock;
  std::array<Coloring, 2> guides{Coloring(graph_.n()), Coloring(graph_.n())};
  const Support support = support_of(graph_, members_of(witness), Problem::grundy);
  for (int color = 1; color <= witness.colors(); ++color) {
    for (const Vertex v : witness.classes[color - 1]) guides[0][v] = color;
    for (const SupportedVertex& member : support[color - 1]) guides[1][member.vertex] = color;
  }

  Follower follower(graph_);
  Random random = fresh_random();
  const std::size_t starts =
      std::clamp<std::size_t>(kStepsToConnect / (graph_.n() + graph_.m()), 2, kMostStarts);
  for (std::size_t tried = 0; tried < starts && bounds_.lower() < witness.colors(); ++tried) {
    const Coloring& guide = guides.at(1 - tried % 2);
    const auto found =
        follower.follow(guide, random_start(guide, random), random, *execution_.budget);
    if (!found) break;
    offer(*found, "closure");
  }

  const std::lock_guard lock(mutex_);
  effort_.local_search_seconds += clock.seconds();
  grundy_lower_ = std::max(grundy_lower_.load(), witness.colors());
  guides_ = std::move(guides);
}

// Each of four jobs gets a slice, and further threads get jobs of the local search.
void ComponentSearch::close_gap() {
  Budget until_closed(Budget::kForever, execution_.budget);
  gap_budget_ = &until_closed;
  const bool exact = params_.searches_exactly() && graph_.n() <= kMostSearchedVertices;
  const bool wide = !params_.k && bounds_.upper_of(component_) > needed();
  const int jobs = std::max(4, execution_.threads);
  std::atomic<int> next = 0;
  run_workers(execution_.threads, [&](int /*worker*/) {
    for (int job = 0; (job = next++) < jobs && !until_closed.exhausted();) {
      const Budget budget(slice(), &until_closed);
      if (exact && (job == 0 || (job == 3 && wide))) {
        search_exactly(job == 0, budget);
      } else if (params_.method != Method::exact) {
        job % 2 == 0 && grundy_ended_ ? find_other_witnesses(budget) : search_locally(budget);
      }
      if (!is_open()) until_closed.cancel();
    }
  });
  gap_budget_ = nullptr;
}

// Works up from the lower bound, or down from the upper one.
void ComponentSearch::search_exactly(bool rising, const Budget& budget) {
  const Stopwatch clock;
  std::uint64_t nodes = 0;
  while (is_open() && !budget.exhausted()) {
    const int k = rising ? needed() : bounds_.upper_of(component_);
    ClassAnswer answer = search_classes(graph_, k, params_.memory_bytes / 4, budget);
    nodes += answer.nodes;
    if (answer.verdict == Verdict::no) bounds_.offer_upper(component_, k - 1, "connected-search");
    if (answer.verdict != Verdict::yes) continue;
    Random random = fresh_random();
    const auto found =
        Follower(graph_).follow(std::move(answer.wanted), answer.start, random, *execution_.budget);
    if (found) offer(*found, "connected-search");
  }
  add_effort({.nodes = nodes, .exact_seconds = clock.seconds()});
}

// A walk among the connected orders with the most colours so far. It also follows Γ's witness from
// further starts.
void ComponentSearch::search_locally(const Budget& budget) {
  const Stopwatch clock;
  std::unique_lock lock(mutex_);
  ColoredOrder walk = best_;
  const std::array<Coloring, 2> guides = guides_;
  lock.unlock();

  Follower follower(graph_);
  Random random = fresh_random();
  while (!budget.exhausted()) {
    const bool guided = walk.order.empty() || random.below(4) == 0;
    Coloring wanted = guided ? guides.at(random.below(2)) : changed_a_little(graph_, walk, random);
    wanted.resize(graph_.n());
    const bool same_start = !guided && wanted[walk.order[0]] == 1 && random.below(4) != 0;
    const Vertex start = same_start ? walk.order[0] : random_start(wanted, random);
    auto found = follower.follow(std::move(wanted), start, random, budget);
    if (!found || found->colors < walk.colors) continue;
    if (found->colors > walk.colors) offer(*found, "local-search");
    walk = std::move(*found);
  }
  offer(walk, "local-search");
  add_effort({.local_search_seconds = clock.seconds()});
}

// Γ's local search stays with the first witness of each size, so it starts again for another.
void ComponentSearch::find_other_witnesses(const Budget& budget) {
  while (is_open() && !budget.exhausted()) {
    const SolveParams params{
        .method = Method::local_search, .k = needed(), .seed = fresh_random().next()};
    const SolveResult result = solve(graph_, params, {.budget = &budget});
    add_effort(result.effort);
    connect(result.best.witness);
    if (result.allocation_failed) throw std::bad_alloc();
  }
}

void ComponentSearch::offer(const ColoredOrder& found, std::string_view stage) {
  bounds_.offer_order(component_, found.order, found.colors, stage);
  // Once the orders have caught up with Γ's witnesses, its solver makes better use of the time.
  if (gap_budget_ != nullptr && (!is_open() || (!grundy_ended_ && !is_behind())))
    gap_budget_->cancel();
  const std::lock_guard lock(mutex_);
  if (found.colors >= best_.colors) best_ = found;
}

void ComponentSearch::add_effort(const SolveEffort& effort) {
  const std::lock_guard lock(mutex_);
  effort_ += effort;
}

}  // namespace grundy::connected
