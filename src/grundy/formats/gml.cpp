// Himsolt's GML: nested lists of keys and values. Vertices are named by their labels where all
// have distinct ones, else by their ids.
#include <ostream>

#include <fmt/core.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/declared_graph.hpp"
#include "grundy/formats/syntax/gml_tokens.hpp"

namespace grundy {
namespace {

class GmlReader {
 public:
  explicit GmlReader(TextInput& input) : input_(input), tokens_(input) {}

  std::optional<Graph> operator()() {
    while (const auto entry = next_entry()) {
      if (entry->is_list("graph")) return read_graph_list();
      skip(*entry);
    }
    if (!found_graph_) input_.fail("the file ends without a list 'graph [ ... ]'");
    return std::nullopt;
  }

 private:
  using Kind = GmlToken::Kind;

  struct Entry {
    std::string key;
    GmlToken value;

    bool is_list(std::string_view name) const { return value.kind == Kind::open && key == name; }
    bool is_value(std::string_view name) const { return value.kind != Kind::open && key == name; }
  };

  // Nothing at the end of the current list. A value that is a list becomes the current one.
  std::optional<Entry> next_entry() {
    const GmlToken key = tokens_.next();
    if (key.kind == Kind::end && depth_ > 0) input_.fail("the file ends before a closing ']'");
    if (key.kind == Kind::end) return std::nullopt;
    if (key.kind == Kind::close && depth_ > 0) {
      --depth_;
      return std::nullopt;
    }
    if (key.kind != Kind::word || is_numeric(key.text)) {
      input_.fail(fmt::format("expected a key, found {}", excerpt(key.text)));
    }
    GmlToken value = tokens_.next();
    if (value.kind == Kind::close || value.kind == Kind::end) {
      input_.fail(fmt::format("the key {} has no value", excerpt(key.text)));
    }
    if (value.kind == Kind::open && ++depth_ > input_.settings().max_nesting) {
      input_.fail(past_limit(depth_ - 1, "levels of nesting", "--max-nesting"));
    }
    return Entry{lower_case(key.text), std::move(value)};
  }

  void skip(const Entry& entry) {
    if (entry.value.kind != Kind::open) return;
    for (const std::uint64_t outside = depth_ - 1; depth_ > outside;) next_entry();
  }

  Graph read_graph_list() {
    found_graph_ = true;
    DeclaredGraph graph(input_);
    std::uint64_t nameless = 0;
    while (const auto entry = next_entry()) {
      const std::uint64_t line = input_.line_number();
      if (entry->is_list("node")) {
        auto [id, label] = read_pair("id", "label", graph);
        // A node without edges needs no id.
        if (!id) id = fmt::format("unnamed node {}", ++nameless);
        graph.add_node(*id, line, label.value_or(""));
      } else if (entry->is_list("edge")) {
        const auto [source, target] = read_pair("source", "target", graph);
        if (!source || !target) input_.fail_at(line, "an edge needs a source and a target");
        graph.add_edge(*source, *target, line);
      } else {
        graph.dropped().directions |= entry->is_value("directed") && entry->value.text != "0";
        skip(*entry);
      }
    }
    return graph.finish();
  }

  // The values of two keys in the current list.
  std::pair<std::optional<std::string>, std::optional<std::string>> read_pair(
      std::string_view first_key, std::string_view second_key, DeclaredGraph& graph) {
    std::optional<std::string> first;
    std::optional<std::string> second;
    while (auto entry = next_entry()) {
      if (entry->is_value(first_key) || entry->is_value(second_key)) {
        auto& value = entry->key == first_key ? first : second;
        if (value && entry->key != "label") input_.fail(fmt::format("a second '{}'", entry->key));
        value = std::move(entry->value.text);
      }
      if (entry->is_list("node") || entry->is_list("edge") || entry->is_list("graph")) {
        input_.fail(fmt::format("'{}' within a node or an edge; is a ']' missing?", entry->key));
      }
      graph.dropped().weights |=
          entry->is_value("weight") || (first_key == "source" && entry->is_value("value"));
      skip(*entry);
    }
    return {first, second};
  }

  const TextInput& input_;
  GmlTokens tokens_;
  std::uint64_t depth_ = 0;
  bool found_graph_ = false;
};

}  // namespace

GraphSource open_gml(TextInput& input) { return GmlReader(input); }

void write_gml(std::ostream& out, const Graph& graph) {
  out << "graph [\n";
  for (Vertex v = 0; v < graph.n(); ++v) {
    out << fmt::format("  node [ id {} label {} ]\n", v, gml_string(graph.name(v)));
  }
  for (const auto& [u, v] : graph.edges())
    out << fmt::format("  edge [ source {} target {} ]\n", u, v);
  out << "]\n";
}

}  // namespace grundy
