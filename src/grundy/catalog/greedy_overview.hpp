// `grundy greedy`: the worst case of first-fit beside the orders that people use. See
// docs/greedy.md.
#pragma once

#include <string>
#include <vector>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"

namespace grundy {

const std::vector<Option>& greedy_options();

// As parse_request, for those options.
Request parse_greedy_request(const Json& options);

// As run_request: the record of `solve` for Γ, with the task "greedy" and further fields.
Json greedy_overview(const Instance& instance, const Request& request, const RunHooks& hooks = {});

// For people, from such a record, whose orders they do not need: the table's lines, and a figure.
std::string greedy_table(const Json& record);
std::string greedy_svg(const Json& record);

}  // namespace grundy
