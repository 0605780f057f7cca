// The derandomized colour coding (the paper's observation on universal sets): colourings among
// which the vertices of any small witness take their right colours at once.
#pragma once

#include <vector>

#include "grundy/color_coding/coloring_source.hpp"
#include "grundy/color_coding/search_sample.hpp"
#include "grundy/families/universal_set.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

class UniversalColorings : public ColoringSource {
 public:
  // A witness has at most sizes[c - 1] vertices of colour c, each with c in its list. Under the
  // paper's preset any so many vertices take every combination of colours from their lists. The
  // tuned one may cover only the witnesses, whose vertices of one colour need not be told apart.
  // With `sample`, the batches are drawn uniformly from those of the set.
  UniversalColorings(std::vector<ColorList> lists, const std::vector<std::uint64_t>& sizes,
                     Preset preset, std::optional<SamplePlan> sample = std::nullopt);

  IndexSpace batches() const override {
    return sample_ ? IndexSpace(sample_->count) : set_.batches();
  }
  int sampled_lanes() const override { return sample_ ? set_.lanes() : 0; }
  double size_log10() const override { return set_.size_log10(); }
  Filler filler() const override;

 private:
  UniversalSet smallest_set(const std::vector<std::uint64_t>& sizes, Preset preset);
  int color_of(std::uint32_t value, ColorList list) const;

  std::vector<ColorList> lists_;
  // Whether a value names a colour, the same for all vertices. Else it is a place in the list.
  bool values_are_colors_ = false;
  UniversalSet set_;  // on the vertices that have a choice
  std::optional<SamplePlan> sample_;
};

}  // namespace grundy
