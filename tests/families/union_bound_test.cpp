#include "grundy/families/union_bound.hpp"

#include <cmath>
#include <map>
#include <vector>

#include "testing/catch.hpp"

namespace grundy {

TEST_CASE("the union bound agrees with a count of the demands") {
  for (int n = 4; n <= 8; ++n) {
    // A demand gives each vertex one of three colours, or none.
    std::map<std::vector<std::uint64_t>, double> with_sizes;
    std::map<int, double> with_places;
    for (int code = 0; code < 1 << (2 * n); ++code) {
      std::vector<std::uint64_t> sizes(3);
      int places = 0;
      for (int v = 0; v < n; ++v) {
        if (const int color = (code >> (2 * v)) & 3; color > 0) {
          ++sizes[color - 1];
          ++places;
        }
      }
      ++with_sizes[sizes];
      ++with_places[places];
    }
    const double all = std::pow(3, n);
    for (int p = 1; p <= n; ++p) {
      const double size = std::min(all, std::log(with_places[p]) * std::pow(3, p));
      CHECK(std::abs(universal_union_bound_log10(n, p, 3) - std::log10(size)) < 1e-9);
    }
    const std::vector<std::uint64_t> sizes{2, 1, 1};
    const double size = std::min(all, std::log(with_sizes[sizes]) * 2 * 2 * 4 * 4);
    CHECK(std::abs(class_union_bound_log10(n, sizes) - std::log10(size)) < 1e-9);
  }
}

}  // namespace grundy
