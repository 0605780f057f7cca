// When work must stop: at a deadline, on Ctrl-C, or when it is cancelled.
#pragma once

#include <atomic>
#include <cstdint>
#include <limits>

#include "grundy/support/stopwatch.hpp"

namespace grundy {

// Makes the first Ctrl-C exhaust every budget of the process. A second one ends the process.
void catch_interrupts();
bool interrupted();

// catch_interrupts, for as long as it lives.
class InterruptCatcher {
 public:
  InterruptCatcher() { catch_interrupts(); }
  ~InterruptCatcher();
  InterruptCatcher(const InterruptCatcher&) = delete;
  InterruptCatcher& operator=(const InterruptCatcher&) = delete;
};

class Budget {
 public:
  static constexpr double kForever = std::numeric_limits<double>::infinity();

  // Runs out after `seconds`, or with `parent`, which must outlive it.
  explicit Budget(double seconds = kForever, const Budget* parent = nullptr)
      : seconds_(seconds), parent_(parent) {}

  // The budget of work on one index of a search: it ends too once a lower index has succeeded.
  Budget(const Budget& parent, const std::atomic<std::uint64_t>& cutoff, std::uint64_t index)
      : parent_(&parent), cutoff_(&cutoff), index_(index) {}

  static const Budget& unlimited();

  // Reads the clock, so a hot loop asks every few microseconds, not every step. Thread-safe.
  bool exhausted() const {
    return cancelled_.load(std::memory_order_relaxed) ||
           (cutoff_ != nullptr && cutoff_->load(std::memory_order_relaxed) < index_) ||
           (seconds_ != kForever && clock_.seconds() >= seconds_) ||
           (parent_ != nullptr ? parent_->exhausted() : interrupted());
  }

  double seconds_left() const;

  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }

 private:
  Stopwatch clock_;
  double seconds_ = kForever;
  const Budget* parent_ = nullptr;
  const std::atomic<std::uint64_t>* cutoff_ = nullptr;
  std::uint64_t index_ = 0;
  std::atomic<bool> cancelled_ = false;
};

// Lets a hot loop ask a budget: it counts steps of a few nanoseconds, and reads the clock after
// some thousands. Once it has stopped it stays so, and the work's result means nothing.
class Pace {
 public:
  explicit Pace(const Budget& budget = Budget::unlimited()) : budget_(&budget) {}

  bool stops_after(std::uint64_t steps) {
    if ((steps_ += steps) >= kStepsBetweenLooks) {
      steps_ = 0;
      stopped_ = stopped_ || budget_->exhausted();
    }
    return stopped_;
  }

  bool stopped() const { return stopped_; }

 private:
  static constexpr std::uint64_t kStepsBetweenLooks = 1 << 13;

  const Budget* budget_;
  std::uint64_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace grundy
