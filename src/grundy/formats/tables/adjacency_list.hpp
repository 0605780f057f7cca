// Adjacency lists, as NetworkX writes them: a vertex's name, then those of some neighbours.
#pragma once

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

Graph read_adjacency_list(TextInput& input);

}  // namespace grundy
