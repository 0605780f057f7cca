#include "grundy/catalog/records/bicliques_json.hpp"

#include <fmt/format.h>

#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

Json bicliques_to_json(const Graph& graph, const std::vector<Biclique>& bicliques) {
  Json list = Json::array();
  for (const auto& [left, right] : bicliques) {
    list.push_back({{"left", names_of(graph, left)}, {"right", names_of(graph, right)}});
  }
  return list;
}

std::vector<Biclique> read_bicliques(const Graph& graph, const std::string& path) {
  const Json file = parse_json(read_text_file(path), path);
  const Json& list = file.contains("bicliques") ? file["bicliques"] : file;
  if (!list.is_array()) {
    throw InputError(path + (file.contains("order") ? ": no bicliques: the reduction answered yes"
                                                    : ": expected a list under 'bicliques'"));
  }
  const VertexIndex index(graph);
  std::vector<Biclique> bicliques;
  for (const Json& entry : list) {
    try {
      if (!entry.contains("left") || !entry.contains("right"))
        throw InputError("expected 'left' and 'right'");
      Biclique biclique{index(entry["left"]), index(entry["right"])};
      check_biclique(graph, biclique);
      bicliques.push_back(std::move(biclique));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: bicliques[{}]: {}", path, bicliques.size(), error.what()));
    }
  }
  return bicliques;
}

}  // namespace grundy
