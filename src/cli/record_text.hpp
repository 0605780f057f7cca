#pragma once

#include <string>

#include "grundy/catalog/json.hpp"

namespace grundy::cli {

// A record in a few lines for people. `source` says where its graph came from.
std::string record_text(const Json& record, const std::string& source);

}  // namespace grundy::cli
