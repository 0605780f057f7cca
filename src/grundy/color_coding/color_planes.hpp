#pragma once

#include <memory>

#include "grundy/certificate/witness.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/engine/lanes.hpp"
#include "grundy/graph/bit_rows.hpp"

namespace grundy {

// The colours that a vertex may hold: bit c - 1 stands for colour c.
using ColorList = std::uint64_t;

inline constexpr int kMostColors = 64;

// The colours 1 to `top`.
constexpr ColorList colors_up_to(int top) {
  return top >= kMostColors ? ~ColorList{0} : (ColorList{1} << top) - 1;
}

// 512 partial colourings: for each vertex and colour, the lanes where the vertex has the colour.
class ColorPlanes {
 public:
  // Left unwritten, so that a huge graph's pages are touched where the deadline is watched.
  ColorPlanes(Vertex n, int k);

  // What the constructor allocates.
  static std::size_t bytes(Vertex n, int k) { return padded(n) * k * sizeof(Plane); }

  Vertex n() const { return n_; }
  int k() const { return k_; }

  // Makes them the planes of colourings with k colours, no more than the constructor's. All must
  // then be written again.
  void set_colors(int k) { k_ = k; }

  // The k planes of a vertex, colour 1 first.
  Plane* of(Vertex v) { return planes_.get() + std::size_t{v} * k_; }
  const Plane* of(Vertex v) const { return planes_.get() + std::size_t{v} * k_; }

  void read_lane(int lane, Coloring& coloring) const;

  // Transposes each 64 vertices' bits in place, so that a word has one lane of 64 vertices. Then
  // only read_turned() means anything, until all planes are written again.
  void turn(const Budget& budget);

  // After turn(): row c - 1 gets the lane's vertices of colour c, in n / 64 steps.
  void read_turned(int lane, BitRows& classes) const;

 private:
  static std::size_t padded(Vertex n) { return (std::size_t{n} + 63) / 64 * 64; }

  Vertex n_;
  int k_;
  std::unique_ptr<Plane[]> planes_;
};

}  // namespace grundy
