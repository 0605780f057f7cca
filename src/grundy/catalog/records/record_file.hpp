#pragma once

#include <functional>
#include <string>

#include "grundy/catalog/json.hpp"

namespace grundy {

// Visits the records of a file that holds one a line, or a single one over many lines. Throws
// InputError for broken JSON and for a record of a later schema.
void for_each_record(const std::string& path, const std::function<void(const Json& record)>& visit);

}  // namespace grundy
