// A census in parts, as geng's RES/MOD makes them: the file of one part, and the sum of all.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/census/count_table.hpp"

namespace grundy::census {

struct PartNumber {
  std::uint64_t part = 0;  // from 0
  std::uint64_t parts = 1;
};

// Reads "3/16".
std::optional<PartNumber> parse_part_number(std::string_view text);

struct Part {
  PartNumber number;
  std::string first_graph;  // it shows two parts that were given the same graphs
  CountTable table;
};

// One line of JSON, so that a file that was cut short is no part.
std::string part_line(const Part& part);

// Throws InputError unless the files hold every part of one census once, and each is complete.
// Warns of parts that look wrong and may be right.
CountTable sum_parts(const std::vector<std::string>& paths,
                     const std::function<void(const std::string&)>& warn);

}  // namespace grundy::census
