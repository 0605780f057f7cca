#include "grundy/color_coding/universal_colorings.hpp"

#include <algorithm>
#include <utility>

namespace grundy {
namespace {

// Raise it with any change to the universal sets or to the order of their batches. Pieces add up to
// a "no" only if they cut up one sequence.
constexpr std::uint64_t kUniversalOrderVersion = 1;

}  // namespace

// With one colour there is nothing to choose.
UniversalColorings::UniversalColorings(Vertex n, std::uint32_t p, int k, Piece piece,
                                       std::optional<SamplePlan> sample)
    : set_(k == 1 ? 0 : n, p, k), piece_(piece), sample_(sample) {}

IndexSpace UniversalColorings::batches() const {
  if (sample_) return IndexSpace(sample_->count);
  const IndexSpace& all = set_.batches();
  return all.fits() ? IndexSpace(piece_.share_of(all.reachable())) : all;
}

std::uint64_t UniversalColorings::fingerprint() const {
  return stream_seed(stream_seed(kUniversalOrderVersion, set_.batches().reachable()), set_.lanes());
}

ColoringSource::Filler UniversalColorings::filler() const {
  return [this, batch = UniversalSet::Batch()](std::uint64_t index, const Budget& budget,
                                               ColorPlanes& planes) mutable {
    if (sample_) {
      Random random(stream_seed(sample_->seed, sample_->first + index));
      set_.draw(random, batch);
    } else {
      set_.fill(piece_[index], batch);
    }
    const auto k = static_cast<std::uint32_t>(planes.k());
    for (Vertex v = 0; v < planes.n(); ++v) {
      if (v % 4096 == 4095 && budget.exhausted()) break;
      Plane* const own = planes.of(v);
      if (k == 1) {
        own[0] = Plane::range(0, kLanes);
        continue;
      }
      std::fill_n(own, k, Plane{});
      for (const auto& [value, lanes] : batch[v]) {
        // A field can have more values than there are colours.
        Plane& plane = own[value < k ? value : value % k];
        plane = plane | *lanes;
      }
    }
    return std::pair(0, set_.lanes());
  };
}

}  // namespace grundy
