#pragma once

#include <cmath>
#include <optional>

#include "grundy/certificate/witness.hpp"
#include "grundy/color_coding/search_sample.hpp"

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
  std::optional<double> family_seconds;  // to build the universal set, where there is one
  std::optional<SearchSample> sample;    // where one was asked for, and some of it was done

  double covered() const {
    if (complete) return 1;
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
