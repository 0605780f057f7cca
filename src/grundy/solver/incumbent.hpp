// The best bounds so far, which the solver's parts share. Thread-safe.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>

#include "grundy/certificate/witness.hpp"

namespace grundy {

class Incumbent {
 public:
  // Told of each improvement, by one thread at a time.
  using Observer = std::function<void(int lower, int upper, const Witness& witness)>;

  struct Snapshot {
    Witness witness;
    int upper = 0;
    std::string lower_by;  // the stage that found the witness
    std::string upper_by;  // the stage that proved `upper`
  };

  // Starts from 0 <= number <= n.
  explicit Incumbent(Vertex n, Observer observer = {});

  // Goes on from earlier bounds.
  Incumbent(Snapshot known, Observer observer);

  int lower() const { return lower_.load(std::memory_order_relaxed); }
  int upper() const { return upper_.load(std::memory_order_relaxed); }
  bool settled() const { return lower() >= upper(); }

  // Each keeps its argument where it is better, and says whether it was.
  bool offer_witness(Witness witness, std::string_view stage);
  bool offer_upper(int upper, std::string_view stage);

  Snapshot snapshot() const;

  // The same for the observer, while it is being told.
  const Snapshot& as_observed() const { return best_; }

  // The same without a copy, once all parts have ended.
  Snapshot release() && { return std::move(best_); }

 private:
  mutable std::mutex mutex_;
  Snapshot best_;
  std::atomic<int> lower_ = 0;
  std::atomic<int> upper_;
  Observer observer_;
};

}  // namespace grundy
