#include "grundy/color_coding/color_planes.hpp"

#include <algorithm>

#include "grundy/color_coding/passes.hpp"
#include "grundy/graph/large_array.hpp"

namespace grundy {

ColorPlanes::ColorPlanes(Vertex n, int k)
    : n_(n), k_(k), planes_(std::make_unique_for_overwrite<Plane[]>(padded(n) * k)) {
  // A pass jumps all over the planes. With small pages, most jumps would miss the address cache.
  prefer_huge_pages(planes_.get(), bytes(n, k));
}

void ColorPlanes::read_lane(int lane, Coloring& coloring) const {
  coloring.resize(n_);
  for (Vertex v = 0; v < n_; ++v) {
    int color = 0;
    for (int c = 0; c < k_; ++c) color += of(v)[c].test(lane) ? c + 1 : 0;
    coloring[v] = color;
  }
}

void ColorPlanes::turn(const Budget& budget) {
  std::fill(of(n_), of(0) + padded(n_) * k_, Plane{});
  for (std::size_t first = 0; first < n_; first += 64) {
    if (first % 4096 == 4032 && budget.exhausted()) return;
    for (int c = 0; c < k_; ++c) transpose_words(of(static_cast<Vertex>(first)) + c, k_);
  }
}

void ColorPlanes::read_turned(int lane, BitRows& classes) const {
  for (int c = 0; c < k_; ++c) {
    const Plane* plane = of(lane % 64) + c;
    const Bits row = classes[c];
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = plane[i * 64 * k_].words[lane / 64];
  }
}

}  // namespace grundy
