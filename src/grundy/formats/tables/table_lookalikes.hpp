// Files that are no edge lists, but would be read as one and give a wrong graph.
#pragma once

#include "grundy/formats/tables/table_sample.hpp"

namespace grundy {

// Throws InputError, saying what the file seems to be and which option overrules that.
void refuse_lookalikes(const TextInput& input, const TableSample& sample);

}  // namespace grundy
