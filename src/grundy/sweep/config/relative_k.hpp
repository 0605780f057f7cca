// A k that a config gives relative to each graph's true number: "number", "number+1", "number-2".
#pragma once

#include <string>
#include <vector>

#include "grundy/sweep/config/config.hpp"
#include "grundy/sweep/config/config_node.hpp"

namespace grundy {

inline constexpr const char* kRelativeKPattern = "^number( *[+-] *[0-9]{1,3})?$";

// What `text`, a value of the axis `node`, adds to the number.
int read_k_offset(const ConfigNode& node, const std::string& text);

std::string relative_k_text(int offset);

// A relative and a fixed k with otherwise equal options would be one run on some graphs, and
// belong to two places of the plan.
void refuse_meeting_ks(const std::vector<RunSpec>& specs);

}  // namespace grundy
