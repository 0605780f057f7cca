// How much of the tree of prefixes a sample takes. Below each prefix it follows so many branches as
// the width of that colour.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

namespace grundy {

class SampleWidths {
 public:
  explicit SampleWidths(int k) : levels_(k + 1) {}

  std::uint64_t width(int color) const { return levels_[color].width; }

  // A sample reports its work at each colour, and where it left something out. Thread-safe.
  void note(int color, std::uint64_t work, bool left_out) {
    levels_[color].work.fetch_add(work, std::memory_order_relaxed);
    if (left_out) levels_[color].left_out.store(true, std::memory_order_relaxed);
  }

  // For the next sample, doubles the width of the colour that had the least work, among those where
  // something was left out. So the colours come to share the work evenly, however many prefixes die
  // at each, and a sample costs about twice the last at most. False if nothing was left out.
  bool widen() {
    Level* least = nullptr;
    for (Level& level : levels_) {
      if (level.left_out && (least == nullptr || level.work < least->work)) least = &level;
    }
    if (least != nullptr) least->width *= 2;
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
};

}  // namespace grundy
