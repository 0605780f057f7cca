// A census's counts, as people and programs read them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/census/census.hpp"

namespace grundy::census {

struct CountTable {
  std::vector<std::size_t> by;
  std::string where;  // the condition as it was typed, or empty
  Counts counts;
  bool complete = true;  // else the stream had more graphs than were examined
};

// {"grundy":3,"girth":"inf","count":12}, and the example if asked for.
Json row_json(const std::vector<std::size_t>& by, const std::vector<std::int64_t>& values,
              const Counts::Row& row, bool example);

// Each names the open graphs, and marks counts that are not complete.
using TableWriter = std::string(const CountTable& table, bool examples);
TableWriter as_text;
TableWriter as_json;
TableWriter as_csv;
TableWriter as_latex;

}  // namespace grundy::census
