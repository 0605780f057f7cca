#pragma once

#include <cstdint>
#include <limits>
#include <optional>

namespace grundy {

// What is proved about a whole number.
struct Bounds {
  static constexpr std::int64_t kInfinite = std::numeric_limits<std::int64_t>::max();

  std::int64_t lower = 0;
  std::int64_t upper = kInfinite;

  bool settled() const { return lower == upper; }

  // Whether they decide "at least k?", or without a k give the number.
  bool answers(std::optional<int> k) const { return k ? lower >= *k || upper < *k : settled(); }

  bool operator==(const Bounds&) const = default;
};

}  // namespace grundy
