#pragma once

#include "grundy/catalog/json.hpp"

namespace grundy {

// Sets `rate` and its exact 95% interval (Clopper and Pearson) from the record's `trials` and
// `successes`. Without a trial there is no rate.
void add_rate_fields(Json& record);

}  // namespace grundy
