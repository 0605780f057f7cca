#pragma once

#include <nanobind/nanobind.h>

namespace grundy::python {

// Adds what `count` and `pick` need to the module.
void define_census(nanobind::module_& core);

}  // namespace grundy::python
