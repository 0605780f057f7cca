// GraphML. Vertices are named by their ids, and nested graphs are flattened.
#include <algorithm>
#include <memory>
#include <ostream>

#include <fmt/core.h>
#include <pugixml.hpp>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/declared_graph.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// Whatever the namespace prefix and the letter case.
bool is_element(pugi::xml_node node, std::string_view wanted) {
  const std::string_view name = node.name();
  return node.type() == pugi::node_element && same_word(name.substr(name.find(':') + 1), wanted);
}

// pugixml neither fetches nor expands a document's own entities.
class GraphmlDocument {
 public:
  explicit GraphmlDocument(TextInput& input) : input_(input) {
    while (const auto line = input.next_line()) {
      line_starts_.push_back(text_.size());
      text_.append(*line).push_back('\n');
    }
    const auto parsed = document_.load_buffer_inplace(text_.data(), text_.size(),
                                                      pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      input.fail_at(line_at(parsed.offset), fmt::format("the XML is broken or cut short: {}",
                                                        lower_case(parsed.description())));
    }
    check_nesting();
    for (const pugi::xml_node root : document_.children()) {
      if (!is_element(root, "graphml")) {
        fail(root, fmt::format("expected the element 'graphml', found {}; save the graph as "
                               "GraphML, GML or an edge list",
                               excerpt(root.name())));
      }
      for (const pugi::xml_node child : root.children()) {
        if (is_element(child, "graph")) graphs_.push_back(child);
        if (is_element(child, "key") && same_word(child.attribute("attr.name").value(), "weight")) {
          has_weights_ = true;
        }
      }
    }
    if (graphs_.empty()) fail(document_.document_element(), "there is no 'graph' element");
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
        graph.add_node(required(child, "id"), line_of(child));
      } else if (is_element(child, "edge")) {
        const std::string_view source = required(child, "source");
        graph.add_edge(source, required(child, "target"), line_of(child));
        graph.dropped().directions |= child.attribute("directed").as_bool(directed);
      } else if (is_element(child, "hyperedge")) {
        read_hyperedge(child, graph);
      } else if (is_element(child, "locator")) {
        fail(child, "the graph's content is in another document, which is not fetched");
      } else {
        continue;
      }
      for (const pugi::xml_node inner : child.children()) {
        if (is_element(inner, "graph")) parts.push_back(inner);
      }
    }
  }

  void read_hyperedge(pugi::xml_node edge, DeclaredGraph& graph) const {
    std::vector<std::string_view> ends;
    for (const pugi::xml_node end : edge.children()) {
      if (is_element(end, "endpoint")) ends.push_back(required(end, "node"));
    }
    if (ends.size() != 2) {
      fail(edge,
           fmt::format("a hyperedge with {} is no edge of a graph", counted(ends.size(), "end")));
    }
    graph.add_edge(ends[0], ends[1], line_of(edge));
  }

  std::string_view required(pugi::xml_node node, const char* key) const {
    const pugi::xml_attribute attribute = node.attribute(key);
    if (!attribute)
      fail(node, fmt::format("{} lacks the attribute '{}'", excerpt(node.name()), key));
    return attribute.value();
  }

  void check_nesting() {
    struct Walker : pugi::xml_tree_walker {
      bool for_each(pugi::xml_node& node) override {
        last = node;
        return node.type() != pugi::node_element || static_cast<std::uint64_t>(depth()) < limit;
      }
      std::uint64_t limit = 0;
      pugi::xml_node last;
    } walker;
    walker.limit = input_.settings().max_nesting;
    if (!document_.traverse(walker)) {
      fail(walker.last, past_limit(walker.limit, "levels of nesting", "--max-nesting"));
    }
  }

  std::uint64_t line_at(std::ptrdiff_t offset) const {
    return std::ranges::upper_bound(line_starts_, static_cast<std::size_t>(offset)) -
           line_starts_.begin();
  }

  std::uint64_t line_of(pugi::xml_node node) const { return line_at(node.offset_debug()); }

  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    input_.fail_at(line_of(node), cause);
  }

  const TextInput& input_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
  pugi::xml_document document_;
  std::vector<pugi::xml_node> graphs_;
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
  return [document = std::make_shared<GraphmlDocument>(input)] { return document->next(); };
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
