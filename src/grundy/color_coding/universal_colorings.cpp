#include "grundy/color_coding/universal_colorings.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace grundy {

UniversalColorings::UniversalColorings(std::vector<ColorList> lists,
                                       const std::vector<std::uint64_t>& sizes, Preset preset,
                                       std::optional<SamplePlan> sample)
    : lists_(std::move(lists)), set_(smallest_set(sizes, preset)), sample_(sample) {}

UniversalSet UniversalColorings::smallest_set(const std::vector<std::uint64_t>& sizes,
                                              Preset preset) {
  std::vector<std::uint32_t> places;
  std::vector<std::uint32_t> colors;
  for (const ColorList list : lists_) {
    if (std::popcount(list) <= 1) continue;
    places.push_back(std::popcount(list));
    colors.push_back(std::bit_width(list));
  }
  std::uint32_t p = 0;
  std::uint64_t unlike_pairs = 0;
  for (const std::uint64_t size : sizes) {
    unlike_pairs += p * size;
    p += size;
  }
  values_are_colors_ =
      preset == Preset::tuned && UniversalSet::size_log10(colors, p, unlike_pairs) <
                                     UniversalSet::size_log10(places, p) - 1e-9;
  return values_are_colors_ ? UniversalSet(colors, p, unlike_pairs) : UniversalSet(places, p);
}

// From 0. A value that no witness needs here gives some colour of the list.
int UniversalColorings::color_of(std::uint32_t value, ColorList list) const {
  const bool listed = (list >> value & 1) != 0;
  if (listed && (values_are_colors_ || (list & (list + 1)) == 0)) return static_cast<int>(value);
  for (value %= std::popcount(list); value > 0; --value) list &= list - 1;
  return std::countr_zero(list);
}

ColoringSource::Filler UniversalColorings::filler() const {
  return [this, batch = UniversalSet::Batch()](std::uint64_t index, const Budget& budget,
                                               ColorPlanes& planes) mutable {
    if (sample_) {
      Random random(stream_seed(sample_->seed, sample_->first + index));
      set_.draw(random, batch);
    } else {
      set_.fill(index, batch);
    }
    const Plane all = Plane::range(0, kLanes);
    std::uint32_t position = 0;
    for (Vertex v = 0; v < planes.n(); ++v) {
      if (v % 4096 == 4095 && budget.exhausted()) break;
      Plane* own = planes.of(v);
      const ColorList list = lists_[v];
      ColorList written = 0;
      const auto give = [&](int color, const Plane& lanes) {
        own[color] = (written >> color & 1) != 0 ? own[color] | lanes : lanes;
        written |= ColorList{1} << color;
      };
      if ((list & (list - 1)) != 0) {
        for (const auto& [value, lanes] : batch[position++]) give(color_of(value, list), *lanes);
      } else if (list != 0) {
        give(std::countr_zero(list), all);
      }
      for (ColorList rest = colors_up_to(planes.k()) & ~written; rest != 0; rest &= rest - 1)
        own[std::countr_zero(rest)] = Plane{};
    }
    return std::pair(0, set_.lanes());
  };
}

}  // namespace grundy
