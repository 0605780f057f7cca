// GraphML. Vertices are named by their ids, and nested graphs are flattened.
#include <algorithm>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/declared_graph.hpp"
#include "grundy/formats/syntax/xml_document.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(TextInput& input)
      : input_(input), document_(input, "graphml"), graphs_(document_.top_elements("graph")) {
    for (const pugi::xml_node child : graphs_[0].parent().children()) {
      if (!is_element(child, "graph")) skip(child);
    }
    const std::string& wanted = input.settings().names;
    for (const pugi::xml_node key : document_.top_elements("key")) {
      const std::string_view name = key.attribute("attr.name").value();
      has_weights_ |= same_word(name, "weight");
      if (is_any_of(key.attribute("for").as_string("all"), {"node", "all"}) && !wanted.empty() &&
          (name == wanted || wanted == key.attribute("id").value())) {
        name_keys_.emplace_back(key.attribute("id").value());
      }
    }
  }

  std::optional<Graph> next() {
    if (done_ == graphs_.size()) return std::nullopt;
    DeclaredGraph graph(input_);
    graph.dropped().weights = has_weights_;
    std::vector<pugi::xml_node> parts{graphs_[done_++]};
    for (std::size_t i = 0; i < parts.size(); ++i) read_part(parts[i], graph, parts);
    if (parts.size() > 1) input_.warn("nested graphs are flattened; a group's node stays a vertex");
    return graph.finish();
  }

 private:
  void read_part(pugi::xml_node part, DeclaredGraph& graph,
                 std::vector<pugi::xml_node>& parts) const {
    const bool directed = same_word(part.attribute("edgedefault").value(), "directed");
    for (const pugi::xml_node child : part.children()) {
      if (is_element(child, "node")) {
        graph.add_node(document_.required(child, "id"), document_.line_of(child), name_of(child));
      } else if (is_element(child, "edge")) {
        const std::string_view source = document_.required(child, "source");
        graph.add_edge(source, document_.required(child, "target"), document_.line_of(child));
        graph.dropped().directions |= child.attribute("directed").as_bool(directed);
      } else if (is_element(child, "hyperedge")) {
        read_hyperedge(child, graph);
      } else if (is_element(child, "locator")) {
        document_.fail(child, "the graph's content is in another document, which is not fetched");
      } else {
        skip(child);
        continue;
      }
      for (const pugi::xml_node inner : child.children()) {
        if (is_element(inner, "graph")) {
          parts.push_back(inner);
        } else {
          skip(inner);
        }
      }
    }
  }

  void read_hyperedge(pugi::xml_node edge, DeclaredGraph& graph) const {
    std::vector<std::string_view> ends;
    for (const pugi::xml_node end : edge.children()) {
      if (is_element(end, "endpoint")) ends.push_back(document_.required(end, "node"));
    }
    if (ends.size() != 2) {
      document_.fail(edge, fmt::format("a hyperedge with {} is no edge of a graph",
                                       counted(ends.size(), "end")));
    }
    graph.add_edge(ends[0], ends[1], document_.line_of(edge));
  }

  // Data may hold any XML, and that is no part of the graph.
  void skip(pugi::xml_node element) const {
    if (!is_element(element, "data") && !is_element(element, "key")) document_.skip(element);
  }

  std::string name_of(pugi::xml_node node) const {
    if (name_keys_.empty()) return "";
    for (const pugi::xml_node data : node.children()) {
      if (std::ranges::count(name_keys_, data.attribute("key").value()) > 0)
        return data.text().get();
    }
    return "";
  }

  const TextInput& input_;
  const XmlDocument document_;
  const std::vector<pugi::xml_node> graphs_;
  std::vector<std::string_view> name_keys_;  // of the attribute that --names gives
  std::size_t done_ = 0;
  bool has_weights_ = false;
};

std::string xml_attribute_text(std::string_view name) {
  std::string text;
  for (const char c : name) {
    if (std::string_view("&<>\"\t\n\r").find(c) != std::string_view::npos) {
      text += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ') {
      throw InputError(fmt::format(
          "XML cannot hold the control character in the vertex name {}; write GML", excerpt(name)));
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace

GraphSource open_graphml(TextInput& input) {
  return [reader = std::make_shared<GraphmlReader>(input)] { return reader->next(); };
}

void write_graphml(std::ostream& out, const Graph& graph) {
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
         "  <graph edgedefault=\"undirected\">\n";
  const auto id = [&](Vertex v) { return xml_attribute_text(graph.name(v)); };
  for (Vertex v = 0; v < graph.n(); ++v) out << fmt::format("    <node id=\"{}\"/>\n", id(v));
  for (const auto& [u, v] : graph.edges()) {
    out << fmt::format("    <edge source=\"{}\" target=\"{}\"/>\n", id(u), id(v));
  }
  out << "  </graph>\n</graphml>\n";
}

}  // namespace grundy
