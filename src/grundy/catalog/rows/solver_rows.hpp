// The practical solver's algorithms.
#pragma once

#include "grundy/catalog/algorithm.hpp"

namespace grundy {

Runner run_auto;
Runner run_exact;
Runner run_sat;
Runner run_local_search;

}  // namespace grundy
