#include "grundy/solver/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace grundy {
namespace {

// A slice must outlast a prover's way back to where it stopped, which may be a pass over the graph.
constexpr double kShortestSlice = 0.0005;
constexpr double kSliceForEachEdge = 2e-8;

// A slice is this share of its part's time so far, which is also how late another part may finish.
constexpr double kGrowthOfSlices = 1.0 / 8;

// The local search loses nothing by a pause, so its slices need not keep growing.
constexpr double kLongestSearchSlice = 0.2;

// Freeing the provers' memory may overrun the time limit by this much.
constexpr double kClosingGrace = 0.02;

// A refutation costs at least about this many times the one before it.
constexpr double kGrowthOfProofs = 4;

// Without a time limit, a proof counts as within reach if it may end in an hour.
constexpr double kLongestForecast = 3600;

// The local search is stale by 1 once it has gone on in vain for this many times as long as its
// best witness took, and a little. Its gains come at ever longer intervals, on graphs of any size.
constexpr double kPatience = 4;
constexpr double kLeastPatienceSeconds = 0.02;

// The provers' seconds for each second of local search, from a fresh search to a stale one. Once
// it is stale, each side has over a quarter of the time, and so at most four times its own cost.
// Only where the bounds cannot be expected to meet at all does a better witness count for more.
struct Shares {
  double fresh;
  double stale;
};
constexpr Shares kWithinReach{1, 1.2};
constexpr Shares kOutOfReach{0.05, 0.4};
constexpr Shares kHopeless{0.05, 0.05};

// A part that settles a question is likely to settle the next, so it gains this much credit. That
// of all parts with its aim first moves halfway back to 1.
constexpr double kCreditForAnAnswer = 2;

}  // namespace

Schedule::Schedule(const Graph& graph, const SolveParams& params, Incumbent& incumbent,
                   const Budget& budget)
    : graph_(graph), params_(params), incumbent_(incumbent), budget_(budget) {}

void Schedule::add(ProverPlan plan) {
  const std::lock_guard lock(mutex_);
  parts_.push_back(std::make_unique<Part>(Part{.plan = std::move(plan), .pass = pass_}));
}

int Schedule::target(const Part& part) const {
  // The kernel may have lost the witnesses up to the floor, so no prover is asked for those.
  const int own = part.plan.aim == Aim::falling ? incumbent_.upper() : incumbent_.lower() + 1;
  return params_.k.value_or(std::max(own, params_.floor + 1));
}

// The provers get less while closing the gap looks out of reach. That is a guess from the cost of
// the current step, and wrong where the later steps are cheap, so it never shuts them out. It is
// hopeless if the time would not do even with no later step dearer than this one has been so far.
double Schedule::provers_share() const {
  const int gap = params_.k ? 1 : incumbent_.upper() - std::max(incumbent_.lower(), params_.floor);
  const double step = std::max(proving_in_vain_, kShortestSlice / kGrowthOfProofs);
  const double forecast = step * std::pow(kGrowthOfProofs, gap - 1);
  const bool within_reach =
      gap <= 1 || forecast < std::min(budget_.seconds_left(), kLongestForecast);
  const bool hopeless = step * gap > budget_.seconds_left();
  const Shares shares = within_reach ? kWithinReach : (hopeless ? kHopeless : kOutOfReach);
  const double staleness = searched_in_vain_ / (kPatience * searched_to_gain_ +
                                                kLeastPatienceSeconds + shortest_slice());
  return std::lerp(shares.fresh, shares.stale, std::min(staleness, 1.0));
}

double Schedule::shortest_slice() const {
  return kShortestSlice + kSliceForEachEdge * static_cast<double>(graph_.n() + graph_.m());
}

// The provers that can work divide their share by weight and credit.
double Schedule::weight(const Part& part) const {
  if (part.plan.method == Method::local_search) return 1;
  double all = 0;
  for (const auto& other : parts_) {
    if (other->plan.method != Method::local_search && other->refused_k != target(*other)) {
      all += other->plan.weight * other->credit;
    }
  }
  const double own = part.plan.weight * part.credit;
  return own / std::max(own, all) * (params_.method == Method::portfolio ? provers_share() : 1);
}

std::optional<Schedule::Turn> Schedule::begin_turn() {
  const std::lock_guard lock(mutex_);
  const double left = budget_.seconds_left() - std::max(0.0, closing_seconds_ - kClosingGrace);
  if (left <= 0 || params_.proof.failed()) closed_early_ = true;
  if (closed_early_) return std::nullopt;
  Turn turn;
  for (const auto& part : parts_) {
    const int k = target(*part);
    if (part->refused_k == k || part->seats_taken >= part->plan.most_seats) {
      // A part that must wait saves up no time.
      part->pass = std::max(part->pass, pass_);
    } else if (turn.part == nullptr || part->pass < turn.part->pass) {
      turn.part = part.get();
      turn.k = k;
    }
  }
  if (turn.part == nullptr) return std::nullopt;
  Part& part = *turn.part;
  auto seat = std::ranges::find(part.seats, false, [](const auto& each) { return each->taken; });
  if (seat == part.seats.end()) seat = part.seats.insert(seat, std::make_unique<Seat>());
  turn.seat = seat->get();
  turn.seat->taken = true;
  const bool searches = part.plan.method == Method::local_search;
  turn.seat_index = static_cast<int>(seat - part.seats.begin());
  ++part.seats_taken;
  turn.slice = kGrowthOfSlices * part.seconds;
  if (searches) turn.slice = std::min(turn.slice, kLongestSearchSlice);
  turn.slice = std::min(turn.slice + shortest_slice(), left);
  turn.weight = weight(part);
  pass_ = part.pass;
  // Charged now, so that other threads see it, and corrected when the turn ends.
  part.pass += turn.slice / turn.weight;
  return turn;
}

Answer Schedule::take(const Turn& turn) {
  Seat& seat = *turn.seat;
  const ProverPlan& plan = turn.part->plan;
  if (plan.method == Method::local_search) {
    if (!seat.search) seat.search.emplace(graph_, params_.problem, params_.seed, turn.seat_index);
    seat.search->run(incumbent_, Budget(turn.slice, &budget_));
    return {};
  }
  if (!seat.prover) seat.prover = plan.make(turn.seat_index);
  const Budget slice(turn.slice, &budget_);
  const Question question{turn.k, slice, &incumbent_};
  if (question.dropped()) return {};
  Answer answer = seat.prover->decide(question);
  const std::string_view stage = plan.stage;
  if (answer.verdict == Verdict::no && plan.refutes) incumbent_.offer_upper(turn.k - 1, stage);
  if (answer.verdict == Verdict::yes) incumbent_.offer_witness(std::move(answer.witness), stage);
  return answer;
}

void Schedule::end_turn(const Turn& turn, const Answer& answer, double seconds) {
  const std::lock_guard lock(mutex_);
  Part& part = *turn.part;
  turn.seat->taken = false;
  --part.seats_taken;
  if (turn.seat->prover) {
    const double closing = turn.seat->prover->closing_seconds();
    closing_seconds_ += closing - std::exchange(turn.seat->closing_seconds, closing);
  }
  part.seconds += seconds;
  part.pass += (seconds - turn.slice) / turn.weight;
  // The first seat has the most memory. If a later one has too little, fewer threads take part.
  if (answer.verdict == Verdict::too_large && turn.seat_index == 0) part.refused_k = turn.k;
  if (answer.verdict == Verdict::too_large && turn.seat_index > 0) {
    part.plan.most_seats = std::min(part.plan.most_seats, turn.seat_index);
  }
  if (answer.verdict == Verdict::no && !part.plan.refutes) {
    part.refused_k = turn.k;
  } else if (answer.verdict == Verdict::no || answer.verdict == Verdict::yes) {
    for (const auto& other : parts_) {
      if (other->plan.aim == part.plan.aim) other->credit = (1 + other->credit) / 2;
    }
    part.credit += kCreditForAnAnswer;
  }

  if (part.plan.method == Method::local_search) {
    effort_.local_search_seconds += seconds;
    searched_in_vain_ += seconds;
  } else {
    const bool sat = part.plan.method == Method::sat;
    (sat ? effort_.sat_seconds : effort_.exact_seconds) += seconds;
    (sat ? effort_.learned_clauses : effort_.nodes) += answer.work;
    proving_in_vain_ += seconds;
  }
  if (seen_lower_ != incumbent_.lower()) searched_to_gain_ += std::exchange(searched_in_vain_, 0);
  if (seen_upper_ != incumbent_.upper()) proving_in_vain_ = 0;
  seen_lower_ = incumbent_.lower();
  seen_upper_ = incumbent_.upper();
}

void Schedule::work() {
  while (!budget_.exhausted()) {
    const std::optional<Turn> turn = begin_turn();
    if (!turn) return;
    const Stopwatch clock;
    const Answer answer = take(*turn);
    end_turn(*turn, answer, clock.seconds());
  }
}

}  // namespace grundy
