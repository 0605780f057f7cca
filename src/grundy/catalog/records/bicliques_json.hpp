// Bicliques as `decompose` prints them: a list of {"left": [...], "right": [...]}.
#pragma once

#include <string>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/graph/biclique.hpp"

namespace grundy {

Json bicliques_to_json(const Graph& graph, const std::vector<Biclique>& bicliques);

// The file holds that list, or a record with it under "bicliques". Throws InputError unless each
// is a biclique of the graph.
std::vector<Biclique> read_bicliques(const Graph& graph, const std::string& path);

}  // namespace grundy
