// The derandomized colour coding (the paper's observation on universal sets): colourings among
// which the vertices of any small witness take their right colours at once.
#pragma once

#include "grundy/color_coding/coloring_source.hpp"
#include "grundy/color_coding/search_sample.hpp"
#include "grundy/engine/piece.hpp"
#include "grundy/families/universal_set.hpp"

namespace grundy {

class UniversalColorings : public ColoringSource {
 public:
  // Any p of the n vertices take every combination of k colours. The batches are the piece's share
  // of the set's, or with `sample` are drawn uniformly from all of them.
  UniversalColorings(Vertex n, std::uint32_t p, int k, Piece piece = {},
                     std::optional<SamplePlan> sample = std::nullopt);

  IndexSpace batches() const override;
  int sampled_lanes() const override { return sample_ ? set_.lanes() : 0; }
  double size_log10() const override { return set_.size_log10(); }
  Filler filler() const override;

  std::string_view kind() const { return set_.kind(); }

  // Differs between sets whose batches are numbered differently.
  std::uint64_t fingerprint() const;

 private:
  UniversalSet set_;
  Piece piece_;
  std::optional<SamplePlan> sample_;
};

}  // namespace grundy
