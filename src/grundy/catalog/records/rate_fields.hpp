#pragma once

#include <cstdint>
#include <string>

#include "grundy/catalog/json.hpp"

namespace grundy {

// Sets `rate` and its exact 95% interval (Clopper and Pearson) from the record's `trials` and
// `successes`. Without a trial there is no rate.
void add_rate_fields(Json& record);

// What so many trials without a success show, where one succeeds with at least this chance.
std::string failure_note(std::uint64_t trials, double bound_log10);

}  // namespace grundy
