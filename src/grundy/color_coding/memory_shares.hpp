// How a run's memory limit is shared between the workers' bit planes and its tables.
#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <optional>

namespace grundy {

// Without a limit the planes take what they need, and the tables this much.
inline constexpr std::size_t kDefaultTableBytes = std::size_t{1} << 31;

struct MemoryShares {
  // The planes of further workers may take `share` of the limit. std::bad_alloc where it does not
  // hold those of one.
  MemoryShares(std::optional<std::size_t> limit, std::size_t plane_bytes, int threads, double share)
      : workers(threads) {
    if (!limit) return;
    if (plane_bytes > *limit) throw std::bad_alloc();
    const double fitting =
        share * static_cast<double>(*limit) / static_cast<double>(plane_bytes + 1);
    workers = static_cast<int>(std::clamp<double>(fitting, 1, threads));
    table_bytes = *limit - workers * plane_bytes;
  }

  int workers;
  std::size_t table_bytes = kDefaultTableBytes;
};

}  // namespace grundy
