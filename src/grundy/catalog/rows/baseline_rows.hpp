// What the paper's algorithms are measured against.
#pragma once

#include "grundy/catalog/algorithm.hpp"

namespace grundy {

Runner run_random_order;

}  // namespace grundy
