// Shares the threads' time between the local search and the provers, in slices. Slices grow with
// the time that a part has had, so that starting again costs little, whatever the memo forgets.
//
// This is stride scheduling: a part's pass is its time over its weight, and the least pass goes
// next. No rule here bears on what is proved, only on how soon.
#pragma once

#include <limits>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <vector>

#include "grundy/solver/local_search/local_search.hpp"
#include "grundy/solver/prover.hpp"
#include "grundy/solver/solve.hpp"

namespace grundy {

// Which k a prover takes on, unless the user gave one.
enum class Aim {
  falling,  // the upper bound: cheap refutations first
  rising,   // the lower bound plus one
};

struct ProverPlan {
  ProverFactory make;
  Method method = Method::exact;
  std::string_view stage = "exact";  // for the record
  Aim aim = Aim::falling;
  double weight = 1;
  bool refutes = true;  // else only its witnesses count, and a "no" parks it until k changes
  int most_seats = std::numeric_limits<int>::max();  // falls if the memory holds no more
};

class Schedule {
 public:
  Schedule(const Graph& graph, const SolveParams& params, Incumbent& incumbent,
           const Budget& budget);

  // Thread-safe, like work().
  void add(ProverPlan plan);

  // Takes turns until the budget ends, or no part can do anything.
  void work();

  // Whether work ended just ahead of the time limit, to free the provers' memory within it, or
  // because the proof could not be written.
  bool closed_early() const { return closed_early_; }

  const SolveEffort& effort() const { return effort_; }

 private:
  // A worker's state for one part. The first that is idle is taken, as it has got furthest.
  struct Seat {
    bool taken = false;
    double closing_seconds = 0;
    std::unique_ptr<Prover> prover;
    std::optional<LocalSearch> search;
  };

  struct Part {
    ProverPlan plan;  // without `make` for the local search
    std::vector<std::unique_ptr<Seat>> seats;
    int seats_taken = 0;
    double seconds = 0;
    double pass = 0;  // seconds over weight; the part of least pass goes next
    int refused_k = 0;
    double credit = 1;  // grows with each bound that the part proves, and fades with the others'
  };

  struct Turn {
    Part* part = nullptr;
    Seat* seat = nullptr;
    int seat_index = 0;
    int k = 0;
    double slice = 0;
    double weight = 0;
  };

  std::optional<Turn> begin_turn();
  Answer take(const Turn& turn);
  void end_turn(const Turn& turn, const Answer& answer, double seconds);
  int target(const Part& part) const;
  double weight(const Part& part) const;
  double provers_share() const;
  double shortest_slice() const;

  const Graph& graph_;
  const SolveParams& params_;
  Incumbent& incumbent_;
  const Budget& budget_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Part>> parts_;
  double pass_ = 0;
  double closing_seconds_ = 0;
  bool closed_early_ = false;
  SolveEffort effort_;

  int seen_lower_ = 0;
  int seen_upper_ = 0;
  double searched_to_gain_ = 0;  // the local search's seconds until the lower bound last rose
  double searched_in_vain_ = 0;  // and since then
  double proving_in_vain_ = 0;   // seconds since the upper bound fell
};

}  // namespace grundy
