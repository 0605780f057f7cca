#pragma once

#include <cstdint>
#include <string>

#include "grundy/catalog/json.hpp"

namespace grundy::cli {

// Adds the fields that say where the record's graph came from, and gives that for people.
std::string add_source(Json& record, const std::string& path, std::uint64_t index,
                       double read_seconds);

// A record for people, in its first line or in a few.
std::string record_title(const Json& record, const std::string& source);
std::string record_text(const Json& record, const std::string& source);

}  // namespace grundy::cli
