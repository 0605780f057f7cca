#include "grundy/solver/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace grundy {
namespace {

constexpr double kShortestSlice = 0.0005;
constexpr double kSliceForEachEdge = 2e-8;
constexpr double kLongestSearchSlice = 0.2;
constexpr double kClosingGrace = 0.02;

// A refutation costs at least about this many times the one before it.
constexpr double kGrowthOfProofs = 4;

}  // namespace

Schedule::Schedule(const Graph& graph, const SolveParams& params, Incumbent& incumbent,
                   const Budget& budget)
    : graph_(graph), params_(params), incumbent_(incumbent), budget_(budget) {}

void Schedule::add(ProverPlan plan) {
  const std::lock_guard lock(mutex_);
  parts_.push_back(std::make_unique<Part>(Part{.plan = std::move(plan), .pass = pass_}));
}

int Schedule::target(const Part& part) const {
  return params_.k.value_or(part.plan.aim == Aim::falling ? incumbent_.upper()
                                                          : incumbent_.lower() + 1);
}

// The provers' time for each second of local search. They get little while closing the gap looks
// out of reach, and more the longer the search has found nothing.
double Schedule::provers_share() const {
  // The smaller the graph, the sooner the search has seen all there is.
  const double staleness = searched_in_vain_ / std::exp2(std::min(5.0, (graph_.n() - 35.0) / 4));
  const int gap = params_.k ? 1 : incumbent_.upper() - incumbent_.lower();
  const double forecast = (proving_in_vain_ + 1e-4) * std::pow(kGrowthOfProofs, gap - 1);
  if (gap <= 1 || forecast < std::min(budget_.seconds_left(), 3600.0)) {
    return std::min(1 + 2 * staleness, 3.0);
  }
  return std::clamp(staleness, 0.05, 1.0);
}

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
  if (left <= 0 || (params_.proof != nullptr && params_.proof->failed())) closed_early_ = true;
  if (closed_early_) return std::nullopt;
  Turn turn;
  for (const auto& part : parts_) {
    const int k = target(*part);
    if (part->refused_k == k || part->seats_taken >= part->most_seats) {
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
  turn.slice = searches ? std::min(kLongestSearchSlice, part.seconds / 8) : part.seconds / 8;
  turn.slice += kShortestSlice + kSliceForEachEdge * static_cast<double>(graph_.n() + graph_.m());
  turn.slice = std::min(turn.slice, left);
  turn.weight = weight(part);
  pass_ = part.pass;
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
  const char* stage = plan.method == Method::sat ? "sat" : "exact";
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
  if (answer.verdict == Verdict::too_large && turn.seat_index == 0) part.refused_k = turn.k;
  if (answer.verdict == Verdict::too_large && turn.seat_index > 0) {
    part.most_seats = std::min(part.most_seats, turn.seat_index);
  }
  if (answer.verdict == Verdict::no && !part.plan.refutes) {
    part.refused_k = turn.k;
  } else if (answer.verdict == Verdict::no || answer.verdict == Verdict::yes) {
    for (const auto& other : parts_) {
      if (other->plan.aim == part.plan.aim) other->credit = (1 + other->credit) / 2;
    }
    part.credit += 2;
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
  if (seen_lower_ != incumbent_.lower()) searched_in_vain_ = 0;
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
