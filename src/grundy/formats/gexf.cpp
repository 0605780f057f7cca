// Gephi's GEXF. Vertices are named by their ids. Nested nodes are flattened, and a graph that
// changes over time is all that it ever holds.
#include <string>
#include <vector>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/declared_graph.hpp"
#include "grundy/formats/syntax/xml_document.hpp"

namespace grundy {
namespace {

class GexfReader {
 public:
  explicit GexfReader(TextInput& input)
      : input_(input), document_(input, "gexf"), graph_(input), wanted_(input.settings().names) {}

  Graph read() {
    const auto graphs = document_.top_elements("graph");
    if (graphs.size() > 1) document_.fail(graphs[1], "a second 'graph'; GEXF holds one");
    direction_ = graphs[0].attribute("defaultedgetype").value();
    find_name_attribute(graphs[0]);
    // Gephi's groups hold nodes and edges just as the graph does.
    for (std::vector<pugi::xml_node> owners = graphs; !owners.empty();) {
      const pugi::xml_node owner = owners.back();
      owners.pop_back();
      for (const pugi::xml_node list : owner.children()) read_list(list, owners);
    }
    if (nested_) input_.warn("nested nodes are flattened; a group's node stays a vertex");
    if (same_word(graphs[0].attribute("mode").value(), "dynamic")) {
      input_.warn("times are dropped: the graph has every node and edge that is ever there");
    }
    return graph_.finish();
  }

 private:
  void find_name_attribute(pugi::xml_node graph) {
    for (const pugi::xml_node list : graph.children()) {
      if (!same_word(list.attribute("class").value(), "node")) continue;
      for (const pugi::xml_node attribute : list.children()) {
        if (wanted_ == attribute.attribute("title").value() && !wanted_.empty()) {
          name_key_ = attribute.attribute("id").value();
        }
      }
    }
  }

  void read_list(pugi::xml_node list, std::vector<pugi::xml_node>& owners) {
    if (!is_element(list, "nodes") && !is_element(list, "edges")) return document_.skip(list);
    for (const pugi::xml_node item : list.children()) {
      if (is_element(item, "node")) {
        graph_.add_node(document_.required(item, "id"), document_.line_of(item), name_of(item));
        nested_ |= is_element(list.parent(), "node");
        if (item.first_child()) owners.push_back(item);
      } else if (is_element(item, "edge")) {
        const std::string_view source = document_.required(item, "source");
        graph_.add_edge(source, document_.required(item, "target"), document_.line_of(item));
        graph_.dropped().weights |= !item.attribute("weight").empty();
        graph_.dropped().directions |=
            same_word(item.attribute("type").as_string(direction_), "directed");
      } else {
        document_.skip(item);
      }
    }
  }

  std::string name_of(pugi::xml_node node) const {
    if (wanted_.empty()) return "";
    for (const pugi::xml_node values : node.children()) {
      if (!is_element(values, "attvalues")) continue;
      for (const pugi::xml_node value : values.children()) {
        // GEXF 1.0 has "id" for "for".
        const char* key = value.attribute("for").as_string(value.attribute("id").value());
        if (name_key_ == key) return value.attribute("value").value();
      }
    }
    return node.attribute(wanted_.c_str()).value();
  }

  const TextInput& input_;
  const XmlDocument document_;
  DeclaredGraph graph_;
  const std::string& wanted_;
  std::string name_key_ = wanted_;
  const char* direction_ = "";
  bool nested_ = false;
};

}  // namespace

Graph read_gexf(TextInput& input) { return GexfReader(input).read(); }

}  // namespace grundy
