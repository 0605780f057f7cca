// What the rows of Sections 3 and 4 share: from a search over colourings to its claims.
#pragma once

#include "grundy/catalog/algorithm.hpp"
#include "grundy/color_coding/search_summary.hpp"
#include "grundy/color_coding/trial_plan.hpp"

namespace grundy {

TrialPlan trial_plan_of(const Request& request);
std::optional<std::size_t> memory_bytes_of(const Request& request);

// Of all phases so far.
double seconds_of(const Json& phases);

// The phases of a search that took `seconds` with the building of its family.
void add_search_phases(Json& phases, const SearchSummary& search, double seconds);

// The witness or the proof of a search whose own stage has this name.
Outcome search_claims(const Graph& graph, const Request& request, const SearchSummary& search,
                      const std::string& stage, bool refuted_by_lists);

// A search with a bound ran random trials; one without enumerated, and can prove a "no".
Outcome search_outcome(const Graph& graph, const Request& request, const SearchSummary& search,
                       std::optional<double> bound_log10, bool refuted_by_lists);

}  // namespace grundy
