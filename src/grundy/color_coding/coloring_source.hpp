// Where colour coding gets its colourings, up to 512 at a time.
#pragma once

#include <functional>
#include <utility>

#include "grundy/color_coding/color_law.hpp"
#include "grundy/color_coding/trial_plan.hpp"

namespace grundy {

class ColoringSource {
 public:
  virtual ~ColoringSource() = default;

  virtual IndexSpace batches() const = 0;

  // Of the number of colourings.
  virtual double size_log10() const = 0;

  // Where the batches are a random sample of the whole, how many colourings each has; else 0.
  virtual int sampled_lanes() const { return 0; }

  // Writes a batch, unless the budget ends first, and gives its lanes: from the first up to, but
  // without, the second.
  using Filler =
      std::function<std::pair<int, int>(std::uint64_t batch, const Budget&, ColorPlanes&)>;

  // One for each thread.
  virtual Filler filler() const = 0;
};

class RandomColorings : public ColoringSource {
 public:
  RandomColorings(ColorLaws laws, const TrialBatches& trials)
      : laws_(std::move(laws)), trials_(trials) {}

  IndexSpace batches() const override { return trials_.space(); }
  double size_log10() const override { return trials_.size_log10(); }

  Filler filler() const override {
    return [this](std::uint64_t batch, const Budget& budget, ColorPlanes& planes) {
      draw_colors(laws_, trials_.key(batch), budget, planes);
      return trials_.lanes(batch);
    };
  }

 private:
  ColorLaws laws_;
  TrialBatches trials_;
};

}  // namespace grundy
