// How much of the tree of prefixes a sample takes. Below each prefix it follows so many branches as
// the width of that colour.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

namespace grundy {

// Work is counted in branches and in colourings that are searched one by one. The screen for a
// whole batch costs about so much.
inline constexpr std::uint64_t kWorkOfBatch = 16;

class SampleWidths {
 public:
  explicit SampleWidths(int k) : levels_(k + 1) {}

  std::uint64_t width(int color) const { return levels_[color].width; }

  // How many colourings of a batch are searched for each branch that is to be followed. One is
  // mostly enough, and can be dear. Later samples take as many as the batch itself has cost.
  std::uint64_t tries() const { return tries_; }

  // A sample reports its work at each colour, and where it left something out. Thread-safe.
  void note(int color, std::uint64_t work, bool left_out) {
    levels_[color].work.fetch_add(work, std::memory_order_relaxed);
    if (left_out) levels_[color].left_out.store(true, std::memory_order_relaxed);
  }

  // For the next sample, doubles the width of the colour that had the least work, among those where
  // something was left out. So the colours come to share the work evenly, however many prefixes die
  // at each, and samples grow geometrically. False if nothing was left out.
  bool widen() {
    Level* least = nullptr;
    for (Level& level : levels_) {
      if (level.left_out && (least == nullptr || level.work < least->work)) least = &level;
    }
    if (least != nullptr) least->width *= 2;
    tries_ = std::min(2 * tries_, kWorkOfBatch);
    for (Level& level : levels_) {
      level.work = 0;
      level.left_out = false;
    }
    return least != nullptr;
  }

 private:
  struct Level {
    std::uint64_t width = 1;
    std::atomic<std::uint64_t> work = 0;
    std::atomic<bool> left_out = false;
  };

  std::vector<Level> levels_;
  std::uint64_t tries_ = 1;
};

}  // namespace grundy
