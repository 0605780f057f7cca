// Where an edge list's data starts, and which columns hold the ends.
#pragma once

#include "grundy/formats/tables/column_names.hpp"
#include "grundy/formats/tables/table_sample.hpp"

namespace grundy {

struct TableLayout {
  std::uint64_t skipped_lines = 0;  // the header and all above it
  std::vector<std::string> header;
  EndColumns ends;
};

// Follows the settings, and warns of what it had to guess. A first row that only the whole file
// can explain is left to the reader.
TableLayout find_layout(const TextInput& input, const TableSample& sample);

// Whether a first row could be "VERTICES EDGES" or "VERTICES".
bool is_row_of_counts(const std::vector<std::string>& cells);

}  // namespace grundy
