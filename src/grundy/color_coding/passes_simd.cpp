#include <algorithm>

#include "grundy/color_coding/passes.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "grundy/color_coding/passes_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace grundy::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<std::uint64_t, kPlaneWords>;
constexpr int kWidth = static_cast<int>(hn::MaxLanes(Tag()));
constexpr int kParts = kPlaneWords / kWidth;

// A plane in registers.
struct Wide {
  hn::Vec<Tag> part[kParts];
};

HWY_INLINE Wide none() {
  Wide wide;
  for (int i = 0; i < kParts; ++i) wide.part[i] = hn::Zero(Tag());
  return wide;
}
HWY_INLINE Wide load(const Plane& plane) {
  Wide wide;
  for (int i = 0; i < kParts; ++i) wide.part[i] = hn::Load(Tag(), &plane.words[i * kWidth]);
  return wide;
}
HWY_INLINE void store(const Wide& wide, Plane& plane) {
  for (int i = 0; i < kParts; ++i) hn::Store(wide.part[i], Tag(), &plane.words[i * kWidth]);
}
HWY_INLINE Wide either(Wide a, const Wide& b) {
  for (int i = 0; i < kParts; ++i) a.part[i] = hn::Or(a.part[i], b.part[i]);
  return a;
}
HWY_INLINE Wide both(Wide a, const Wide& b) {
  for (int i = 0; i < kParts; ++i) a.part[i] = hn::And(a.part[i], b.part[i]);
  return a;
}
HWY_INLINE Wide without(Wide a, const Wide& b) {
  for (int i = 0; i < kParts; ++i) a.part[i] = hn::AndNot(b.part[i], a.part[i]);
  return a;
}

// Reads the rows in turn. kFixed is k where that is known when compiling, which keeps a row's
// planes in registers, else 0.
template <int kFixed>
class RowReader {
 public:
  static constexpr int kRoom = kFixed > 0 ? kFixed : kMostColors;

  RowReader(const NeighborRows& rows, const ColorPlanes& planes, const Budget& budget)
      : row_(rows.rows.data()),
        rows_end_(row_ + rows.rows.size()),
        neighbor_(rows.neighbors.data()),
        neighbors_end_(neighbor_ + rows.neighbors.size()),
        next_poll_(neighbor_),
        planes_(planes.of(0)),
        k_(planes.k()),
        budget_(budget),
        beyond_cache_(std::size_t{planes.n()} * k_ * sizeof(Plane) > kCacheBytes) {
    plan_poll();
  }

  HWY_INLINE int k() const { return kFixed > 0 ? kFixed : k_; }

  HWY_INLINE const Plane* planes_of(Vertex v) const { return planes_ + std::size_t{v} * k(); }

  HWY_INLINE bool more() {
    if (HWY_UNLIKELY(neighbor_ > next_poll_)) {
      if (budget_.exhausted()) return false;
      plan_poll();
    }
    return row_ != rows_end_;
  }

  // Gives the next row's vertex. seen[c] gets the lanes where a neighbour has plane first + c.
  HWY_INLINE Vertex read(int first, int count, Wide* seen) {
    const auto [vertex, length] = *row_++;
    for (int c = 0; c < count; ++c) seen[c] = none();
    if (HWY_UNLIKELY(beyond_cache_)) fetch_ahead(first, count, length);
    const Vertex* const end = neighbor_ + length;
    if (length % 2 == 1) {
      const Plane* theirs = planes_of(*neighbor_++) + first;
      for (int c = 0; c < count; ++c) seen[c] = load(theirs[c]);
    }
    // In pairs, since AVX-512 joins three vectors in one instruction.
    for (; neighbor_ != end; neighbor_ += 2) {
      const Plane* one = planes_of(neighbor_[0]) + first;
      const Plane* other = planes_of(neighbor_[1]) + first;
      for (int c = 0; c < count; ++c)
        seen[c] = either(either(seen[c], load(one[c])), load(other[c]));
    }
    return vertex;
  }

 private:
  static constexpr std::size_t kCacheBytes = 1 << 20;
  static constexpr std::ptrdiff_t kAhead = 16;

  HWY_INLINE void plan_poll() {
    next_poll_ = neighbor_ + std::min<std::ptrdiff_t>(neighbors_end_ - neighbor_, 1 << 14);
  }

  HWY_INLINE void fetch_ahead(int first, int count, Vertex length) const {
    if (neighbors_end_ - neighbor_ < length + kAhead || rows_end_ - row_ <= kAhead) return;
    for (int c = 0; c < k(); ++c) __builtin_prefetch(planes_of(row_[kAhead / 4].vertex) + c);
    for (Vertex i = 0; i < std::min<Vertex>(length, 4 * kAhead); ++i) {
      for (int c = 0; c < count; ++c)
        __builtin_prefetch(planes_of(neighbor_[i + kAhead]) + first + c);
    }
  }

  const NeighborRows::Row* row_;
  const NeighborRows::Row* rows_end_;
  const Vertex* neighbor_;
  const Vertex* neighbors_end_;
  const Vertex* next_poll_;
  const Plane* planes_;
  int k_;
  const Budget& budget_;
  bool beyond_cache_;
};

#define GRUNDY_FOR_K(k, function, ...) \
  switch (k) {                         \
    case 3:                            \
      return function<3>(__VA_ARGS__); \
    case 4:                            \
      return function<4>(__VA_ARGS__); \
    case 5:                            \
      return function<5>(__VA_ARGS__); \
    case 6:                            \
      return function<6>(__VA_ARGS__); \
    default:                           \
      return function<0>(__VA_ARGS__); \
  }

template <int kFixed>
void drop_for(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes) {
  RowReader<kFixed> reader(rows, planes, budget);
  Wide seen[RowReader<kFixed>::kRoom];
  Plane* const all = planes.of(0);
  while (reader.more()) {
    Plane* own = all + std::size_t{reader.read(0, reader.k(), seen)} * reader.k();
    for (int c = 0; c < reader.k(); ++c) store(without(load(own[c]), seen[c]), own[c]);
  }
}

template <int kFixed>
void grow_for(const NeighborRows& rows, const ColorPlanes& colors, const Budget& budget,
              ColorPlanes& kept) {
  RowReader<kFixed> reader(rows, kept, budget);
  Wide seen[RowReader<kFixed>::kRoom];
  while (reader.more()) {
    const Vertex v = reader.read(0, reader.k(), seen);
    const Plane* own = colors.of(v);
    Plane* out = kept.of(v);
    for (int c = 0; c < reader.k(); ++c) store(without(load(own[c]), seen[c]), out[c]);
  }
}

// `each` may be null.
template <int kFixed>
void dominators_for(const NeighborRows& rows, const ColorPlanes& planes, const Budget& budget,
                    Plane* each, Plane& lanes) {
  RowReader<kFixed> reader(rows, planes, budget);
  const int k = reader.k();
  Wide seen[RowReader<kFixed>::kRoom];
  Wide found[RowReader<kFixed>::kRoom];
  for (int c = 0; c < k; ++c) found[c] = none();
  while (reader.more()) {
    const Vertex v = reader.read(0, k - 1, seen);
    const Plane* own = reader.planes_of(v);
    // A dominator of class 2 has a neighbour in class 1, so that class needs no look of its own.
    if (k == 1) found[0] = either(found[0], load(own[0]));
    for (int c = 0; c < k - 1; ++c) {
      if (c > 0) seen[c] = both(seen[c], seen[c - 1]);
      found[c + 1] = either(found[c + 1], both(load(own[c + 1]), seen[c]));
    }
    if (each == nullptr) continue;
    Wide dominates = load(own[0]);
    for (int c = 0; c < k - 1; ++c) dominates = either(dominates, both(load(own[c + 1]), seen[c]));
    store(dominates, each[v]);
  }
  Wide all = found[k - 1];
  for (int c = 0; c < k - 2; ++c) all = both(all, found[c + 1]);
  store(all, lanes);
}

template <int kFixed>
void see_for(const NeighborRows& rows, const ColorPlanes& planes, int color, const Budget& budget,
             ColorPlanes& seeing, Plane& lanes) {
  RowReader<kFixed> reader(rows, planes, budget);
  const int k = reader.k();
  Wide found[RowReader<kFixed>::kRoom];
  for (int c = 0; c < k; ++c) found[c] = none();
  while (reader.more()) {
    Wide seen;
    const Vertex v = reader.read(color - 1, 1, &seen);
    Plane* const own = seeing.of(v) + color - 1;
    if (color > 1) seen = both(seen, load(own[-1]));
    store(seen, *own);
    for (int c = 1; c < k; ++c)
      found[c] = either(found[c], both(load(reader.planes_of(v)[c]), seen));
  }
  Wide all = found[k - 1];
  for (int c = 1; c < k - 1; ++c) {
    if (c >= color) all = both(all, found[c]);
  }
  store(all, lanes);
}

// One stage of a transposition (Hacker's Delight, 7-3) on eight words that are kUnit rows apart:
// words that are kStep places apart swap their off-diagonal blocks.
template <int kUnit, int kStep>
HWY_INLINE void swap_stage(hn::Vec<Tag> (&words)[8]) {
  constexpr int kBits = kUnit * kStep;
  const auto low_blocks = hn::Set(Tag(), ~std::uint64_t{0} / ((std::uint64_t{1} << kBits) + 1));
  for (int i = 0; i < 8; ++i) {
    if ((i & kStep) != 0) continue;
    const auto change =
        hn::And(hn::Xor(hn::ShiftRight<kBits>(words[i]), words[i + kStep]), low_blocks);
    words[i + kStep] = hn::Xor(words[i + kStep], change);
    words[i] = hn::Xor(words[i], hn::ShiftLeft<kBits>(change));
  }
}

template <int kUnit>
HWY_INLINE void swap_blocks(Plane* first, int stride, int column) {
  hn::Vec<Tag> words[8];
  for (int i = 0; i < 8; ++i) words[i] = hn::Load(Tag(), &first[i * stride].words[column]);
  swap_stage<kUnit, 4>(words);
  swap_stage<kUnit, 2>(words);
  swap_stage<kUnit, 1>(words);
  for (int i = 0; i < 8; ++i) hn::Store(words[i], Tag(), &first[i * stride].words[column]);
}

}  // namespace

bool keep_marked_kernel(const ColorPlanes& colors, const ColorPlanes& marks, const Budget& budget,
                        ColorPlanes& kept) {
  for (Vertex v = 0; v < colors.n(); ++v) {
    if (v % 4096 == 4095 && budget.exhausted()) return false;
    const Wide marked = load(*marks.of(v));
    for (int c = 0; c < colors.k(); ++c) store(both(load(colors.of(v)[c]), marked), kept.of(v)[c]);
  }
  return true;
}

void remove_kernel(std::span<const Vertex> vertices, const Plane* lanes, bool bit,
                   ColorPlanes& planes) {
  const int k = planes.k();
  for (const Vertex v : vertices) {
    Plane* own = planes.of(v);
    for (int c = 0; c < k; ++c) {
      store(bit ? without(load(own[c]), load(lanes[c])) : both(load(own[c]), load(lanes[c])),
            own[c]);
    }
  }
}

void drop_kernel(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes) {
  GRUNDY_FOR_K(planes.k(), drop_for, rows, budget, planes)
}

void grow_kernel(const NeighborRows& rows, const ColorPlanes& colors, const Budget& budget,
                 ColorPlanes& kept) {
  GRUNDY_FOR_K(kept.k(), grow_for, rows, colors, budget, kept)
}

void dominators_kernel(const NeighborRows& rows, const ColorPlanes& planes, const Budget& budget,
                       Plane* each, Plane& lanes) {
  GRUNDY_FOR_K(planes.k(), dominators_for, rows, planes, budget, each, lanes)
}

void see_kernel(const NeighborRows& rows, const ColorPlanes& planes, int color,
                const Budget& budget, ColorPlanes& seeing, Plane& lanes) {
  GRUNDY_FOR_K(planes.k(), see_for, rows, planes, color, budget, seeing, lanes)
}

void transpose_kernel(Plane* first, int stride) {
  for (int column = 0; column < kPlaneWords; column += kWidth) {
    for (int i = 0; i < 8; ++i) swap_blocks<8>(first + i * stride, 8 * stride, column);
    for (int i = 0; i < 8; ++i) swap_blocks<1>(first + 8 * i * stride, stride, column);
  }
}

void alive_kernel(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes,
                  Plane& lanes) {
  const int k = planes.k();
  // Class `lower` is final once all below it have been looked for.
  for (int lower = 0; lower + 1 < k; ++lower) {
    RowReader<0> reader(rows, planes, budget);
    Wide seen;
    while (reader.more()) {
      Plane* own = planes.of(reader.read(lower, 1, &seen));
      for (int c = lower + 1; c < k; ++c) store(both(load(own[c]), seen), own[c]);
    }
  }
  Wide roots = none();
  for (Vertex v = 0; v < planes.n(); ++v) roots = either(roots, load(planes.of(v)[k - 1]));
  store(roots, lanes);
}

#undef GRUNDY_FOR_K

}  // namespace grundy::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace grundy {

HWY_EXPORT(keep_marked_kernel);
HWY_EXPORT(remove_kernel);
HWY_EXPORT(drop_kernel);
HWY_EXPORT(grow_kernel);
HWY_EXPORT(dominators_kernel);
HWY_EXPORT(see_kernel);
HWY_EXPORT(alive_kernel);
HWY_EXPORT(transpose_kernel);

bool keep_marked(const ColorPlanes& colors, const ColorPlanes& marks, const Budget& budget,
                 ColorPlanes& kept) {
  return HWY_DYNAMIC_DISPATCH(keep_marked_kernel)(colors, marks, budget, kept);
}

void remove_where(std::span<const Vertex> vertices, const Plane* lanes, bool bit,
                  ColorPlanes& planes) {
  HWY_DYNAMIC_DISPATCH(remove_kernel)(vertices, lanes, bit, planes);
}

void drop_conflicts(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes) {
  HWY_DYNAMIC_DISPATCH(drop_kernel)(rows, budget, planes);
}

void grow_classes(const NeighborRows& rows, const ColorPlanes& colors, const Budget& budget,
                  ColorPlanes& kept) {
  HWY_DYNAMIC_DISPATCH(grow_kernel)(rows, colors, budget, kept);
}

Plane lanes_with_dominators(const NeighborRows& rows, const ColorPlanes& planes,
                            const Budget& budget) {
  Plane lanes;
  HWY_DYNAMIC_DISPATCH(dominators_kernel)(rows, planes, budget, nullptr, lanes);
  return lanes;
}

Plane find_dominators(const NeighborRows& rows, const ColorPlanes& planes, const Budget& budget,
                      ColorPlanes& dominators) {
  Plane lanes;
  HWY_DYNAMIC_DISPATCH(dominators_kernel)(rows, planes, budget, dominators.of(0), lanes);
  return lanes;
}

Plane see_class(const NeighborRows& rows, const ColorPlanes& planes, int color,
                const Budget& budget, ColorPlanes& seeing) {
  Plane lanes;
  HWY_DYNAMIC_DISPATCH(see_kernel)(rows, planes, color, budget, seeing, lanes);
  return lanes;
}

Plane keep_alive(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes) {
  Plane lanes;
  HWY_DYNAMIC_DISPATCH(alive_kernel)(rows, budget, planes, lanes);
  return lanes;
}

void transpose_words(Plane* first, int stride) {
  HWY_DYNAMIC_DISPATCH(transpose_kernel)(first, stride);
}

}  // namespace grundy
#endif
