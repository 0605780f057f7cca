// How small a complete family of colourings could be. If a random colouring serves each of M
// demands with probability P, then N of them miss some demand with probability below M · e^(−NP).
// So a family of N = ln(M) / P serves them all. It exists, but no fast way to build it is known.
#pragma once

#include <cstdint>
#include <span>

namespace grundy {

// log10 of N for an (n, p, q)-universal set: each pattern of q colours on each p of n vertices.
double universal_union_bound_log10(std::uint64_t n, std::uint64_t p, int q);

// log10 of N where any disjoint classes of these sizes must get their colours. A random colouring
// draws each colour in proportion to the size of its class.
double class_union_bound_log10(std::uint64_t n, std::span<const std::uint64_t> sizes);

}  // namespace grundy
