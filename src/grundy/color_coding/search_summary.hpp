#pragma once

#include <cmath>
#include <optional>
#include <string_view>

#include "grundy/certificate/witness.hpp"
#include "grundy/color_coding/search_sample.hpp"
#include "grundy/engine/piece.hpp"

namespace grundy {

// What a search over colourings found, and how far it came. For A1 a colouring is a whole trial.
struct SearchSummary {
  std::optional<Witness> witness;  // of the first success
  std::uint64_t colorings = 0;     // finished, up to the success that ended the search
  std::uint64_t successes = 0;
  std::uint64_t screened_out = 0;
  std::optional<double> space_log10;  // unknown where the search ended before it was laid out
  bool complete = false;              // every colouring was finished, and none ended the search
  std::optional<int> workers;         // where the memory held the planes of fewer than the threads
  std::optional<double> family_seconds;  // to lay out the family, where there is one
  std::optional<SearchSample> sample;    // where one was asked for, and some of it was done

  // Of a deterministic search.
  std::string_view coloring_family;
  std::optional<double> union_bound_log10;  // the size of a random family that would do as well
  std::optional<double> pruned_log10;       // of the colourings that were ruled out unseen
  std::optional<double> settled;  // the share searched or ruled out, where some are ruled out
  // Where a piece has finished its share: what tells its family and order from any other. A piece
  // is never `complete`.
  std::optional<std::uint64_t> exhausted_order;

  // Every colouring of the piece is finished, and none holds a witness.
  void finish(const Piece& piece, std::uint64_t order) {
    complete = piece.is_whole();
    if (!complete) exhausted_order = order;
  }

  double covered() const {
    if (complete) return 1;
    if (settled) return std::min(*settled, 1.0);
    return std::min(
        1.0, std::pow(10.0, std::log10(static_cast<double>(colorings)) - space_log10.value_or(0)));
  }

  // Adds the colourings that come next.
  SearchSummary& operator+=(const SearchSummary& later) {
    if (!witness) witness = later.witness;
    colorings += later.colorings;
    successes += later.successes;
    screened_out += later.screened_out;
    return *this;
  }
};

}  // namespace grundy
