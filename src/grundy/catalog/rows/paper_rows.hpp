// The paper's algorithms, as the catalog runs them.
#pragma once

#include "grundy/catalog/algorithm.hpp"

namespace grundy {

// Section 3.
Runner run_degree_reduction;
Runner run_partial_randomized;
Runner run_partial_hybrid;
Runner run_partial_deterministic;

// Section 4.
Runner run_grundy_randomized;
Runner run_grundy_deterministic;
Runner run_grundy_one_pass;

}  // namespace grundy
