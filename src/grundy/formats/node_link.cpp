// Node-link JSON, as NetworkX, D3, Cytoscape, vis.js and graphology write it: a list "nodes", and a
// list "links" or "edges". An edge names its ends by their ids. In D3's older files it gives their
// positions in the list, which shows in that its ends are numbers and no node's id is one.
// Cytoscape also has one list for both, and NetworkX a list "adjacency" with a row for each node.
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/declared_graph.hpp"
#include "grundy/formats/syntax/json_items.hpp"

namespace grundy {
namespace {

class NodeLinkReader {
 public:
  explicit NodeLinkReader(TextInput& input) : input_(input), graph_(input) {}

  Graph read() {
    const JsonItem top = read_json_items(input_, [&](const std::string& key, const JsonItem& item) {
      if (key == "nodes") add_node(item);
      if (key == "links" || key == "edges") add_link(key, item);
      if (key == "elements") add_element(item);
      if (key == "adjacency") ++rows_;
      if (key == "adjacency[]") add_neighbor(item);
    });
    const auto has_list = [&](const char* key) { return top.contains(fmt::format("{}[]", key)); };
    const bool has_links = has_list("nodes") && (has_list("links") || has_list("edges"));
    if (has_links && elements_ > 0) input_.fail_at(0, "there are both 'nodes' and 'elements'");
    if (!has_links && links_key_ != "elements" && !(has_list("adjacency") && take_rows())) {
      input_.fail_at(0,
                     "JSON is read as an object with a list 'nodes' and a list 'links' or 'edges', "
                     "as NetworkX's node_link_data gives it, or as its adjacency_data or "
                     "Cytoscape's list of elements");
    }
    const JsonValue* directed = member(top, {"directed"});
    graph_.dropped().directions = directed != nullptr && directed->text == "true";
    declare();
    return graph_.finish();
  }

 private:
  struct Node {
    std::optional<std::string> id;
    std::string name;
    std::uint64_t line;
  };

  struct Link {
    Edge ends;  // in `ends_`
    std::uint64_t line;
  };

  const JsonValue* member(const JsonItem& item,
                          std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
      const auto found = item.find(key);
      if (found == item.end()) continue;
      if (found->second.text.find('\0') != std::string::npos) {
        input_.fail(fmt::format("{} holds a zero character", excerpt(key)));
      }
      return &found->second;
    }
    return nullptr;
  }

  void add_node(const JsonItem& item) {
    checked_vertex_count(input_, nodes_.size() + 1);
    Node& node = nodes_.emplace_back(Node{.line = input_.line_number()});
    if (const JsonValue* id = member(item, {"id", "key", "name", "label"})) {
      node.id = id->text;
      const bool is_id = member(item, {"id", "key"}) != nullptr;
      some_id_is_number_ |= is_id && (id->is_number || digits_value(id->text));
      some_name_is_number_ |= id->is_number;
    }
    const std::string& wanted = input_.settings().names;
    const JsonValue* name = wanted.empty() ? nullptr : member(item, {wanted});
    if (name != nullptr) node.name = name->text;
  }

  void add_link(const std::string& key, const JsonItem& item) {
    if (links_.empty()) links_key_ = key;
    if (key != links_key_) input_.fail("there are both 'links' and 'edges'");
    checked_edge_count(input_, links_.size() + 1);
    const JsonValue* source = member(item, {"source", "from", "0"});
    const JsonValue* target = member(item, {"target", "to", "1"});
    if (source == nullptr || target == nullptr) {
      input_.fail(fmt::format("edge {} needs a 'source' and a 'target'", links_.size() + 1));
    }
    ends_are_numbers_ &= source->is_number && target->is_number;
    const Vertex u = ends_.vertex_of(source->text);
    links_.push_back({{u, ends_.vertex_of(target->text)}, input_.line_number()});
    checked_vertex_count(input_, ends_.size());
    graph_.dropped().weights |= item.contains("weight") || item.contains("value");
  }

  void add_element(const JsonItem& item) {
    ++elements_;
    if (item.contains("source") && item.contains("target")) return add_link("elements", item);
    add_node(item);
  }

  void add_neighbor(const JsonItem& item) {
    checked_edge_count(input_, neighbors_.size() + 1);
    const JsonValue* id = member(item, {"id"});
    rows_have_ids_ &= id != nullptr;  // plain numbers could be a matrix
    if (id != nullptr)
      neighbors_.push_back({{rows_, ends_.vertex_of(id->text)}, input_.line_number()});
    checked_vertex_count(input_, ends_.size());
    graph_.dropped().weights |= item.contains("weight");
  }

  // Makes links of the rows of "adjacency". False unless each node has one.
  bool take_rows() {
    if (!rows_have_ids_ || rows_ != nodes_.size() || !links_.empty()) return false;
    links_ = std::move(neighbors_);
    for (Link& link : links_)
      link.ends.first = ends_.vertex_of(nodes_[link.ends.first].id.value_or(""));
    ends_are_numbers_ = false;
    graph_.dropped().both_ends = true;
    return true;
  }

  void declare() {
    const bool by_position = ends_are_numbers_ && !some_id_is_number_ && !links_.empty();
    if (by_position && some_name_is_number_) {
      input_.fail_at(0,
                     "the edges' numbers could be the nodes' names or their positions; give "
                     "each node an 'id'");
    }
    if (by_position) input_.reading.guessed = "node-link JSON whose edges give nodes by position";
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      Node& node = nodes_[i];
      if (by_position || links_.empty()) {
        graph_.add_node(std::to_string(i), node.line,
                        input_.settings().names.empty() ? node.id.value_or("") : node.name);
      } else if (node.id) {
        graph_.add_node(*node.id, node.line, std::move(node.name));
      } else {
        input_.fail_at(node.line, fmt::format("node {} has no 'id'", i + 1));
      }
    }
    for (const auto& [ends, line] : links_) {
      graph_.add_edge(ends_.name(ends.first), ends_.name(ends.second), line);
    }
  }

  TextInput& input_;
  DeclaredGraph graph_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::vector<Link> neighbors_;  // the first end is a row of "adjacency"
  Vertex rows_ = 0;
  bool rows_have_ids_ = true;
  std::size_t elements_ = 0;
  NameTable ends_;
  std::string links_key_;
  bool ends_are_numbers_ = true;
  bool some_id_is_number_ = false;
  bool some_name_is_number_ = false;
};

}  // namespace

Graph read_node_link(TextInput& input) { return NodeLinkReader(input).read(); }

}  // namespace grundy
