// Counts work, and asks now and then whether to stop.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

namespace grundy_check {

struct Stopped {};

class Pulse {
 public:
  explicit Pulse(std::function<bool()> stop = {}) : stop_(std::move(stop)) {}

  void spend(std::size_t work) {
    if ((work_ += work) < interval) return;
    work_ = 0;
    if (stop_ && stop_()) throw Stopped{};
  }

 private:
  static constexpr std::size_t interval = 1 << 16;  // units of a few nanoseconds
  std::function<bool()> stop_;
  std::size_t work_ = interval;
};

}  // namespace grundy_check
