// Passes over the edges, for 512 colourings at once. Each takes O(k (n + m)) plane operations and
// allocates nothing. Where the budget ends, a pass leaves early with a meaningless result, so the
// caller asks the budget before it believes one.
#pragma once

#include <span>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/color_coding/neighbor_rows.hpp"
#include "grundy/engine/budget.hpp"

namespace grundy {

// kept = colors, but only where the one plane of `marks` is set. False where the budget ended.
bool keep_marked(const ColorPlanes& colors, const ColorPlanes& marks, const Budget& budget,
                 ColorPlanes& kept);

// Takes colour c + 1 from the vertices where lanes[c] equals `bit`.
void remove_where(std::span<const Vertex> vertices, const Plane* lanes, bool bit,
                  ColorPlanes& planes);

// Row by row, a vertex loses its colour where a neighbour in its row has the same.
void drop_conflicts(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes);

// Row by row, a vertex joins `kept` with its colour in `colors`, where no kept neighbour has it.
void grow_classes(const NeighborRows& rows, const ColorPlanes& colors, const Budget& budget,
                  ColorPlanes& kept);

// The lanes where each class has a dominator. Independence is not checked.
Plane lanes_with_dominators(const NeighborRows& rows, const ColorPlanes& planes,
                            const Budget& budget);

// The same, and the one plane of `dominators` gets the lanes where a vertex is one.
Plane find_dominators(const NeighborRows& rows, const ColorPlanes& planes, const Budget& budget,
                      ColorPlanes& dominators);

// One step of a tuple. Class `color` is cut down to a set Y, and `rows` has every vertex with its
// neighbours in Y. Plane `color` of `seeing` gets the lanes where a vertex has a neighbour in this
// class and, by the plane before, in all lower ones. Gives the lanes where each higher class has
// such a vertex.
Plane see_class(const NeighborRows& rows, const ColorPlanes& planes, int color,
                const Budget& budget, ColorPlanes& seeing);

// The relaxed test for Γ: a vertex stays alive if it has a live neighbour in each lower class.
// Uncolours the others, and gives the lanes where a vertex of colour k is left.
Plane keep_alive(const NeighborRows& rows, const Budget& budget, ColorPlanes& planes);

// Transposes, in each of the eight words, the 64 x 64 bits of the planes first[i * stride].
void transpose_words(Plane* first, int stride);

}  // namespace grundy
