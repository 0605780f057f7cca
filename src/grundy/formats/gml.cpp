// Himsolt's GML: nested lists of keys and values. Vertices are named by their labels where all
// have distinct ones, else by their ids.
#include <optional>
#include <ostream>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/declared_graph.hpp"
#include "grundy/formats/syntax/gml_tokens.hpp"

namespace grundy {
namespace {

// "+1" and "01" are the integer 1. A string stays as it is.
std::string gml_id(const GmlToken& token) {
  std::string_view digits = token.text;
  if (digits.find_first_of("+-0") != 0) return token.text;
  const bool negative = digits.starts_with('-');
  digits.remove_prefix(negative || digits.starts_with('+'));
  const auto value = digits_value(digits);
  if (token.kind != GmlToken::Kind::word || !value) return token.text;
  return (negative && *value > 0 ? "-" : "") + std::to_string(*value);
}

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

    bool is(std::string_view name) const {
      return key.size() == name.size() && same_word(key, name);
    }
    bool is_list(std::string_view name) const { return value.kind == Kind::open && is(name); }
    bool is_value(std::string_view name) const { return value.kind != Kind::open && is(name); }
  };

  // Nothing at the end of the current list. A value that is a list becomes the current one.
  std::optional<Entry> next_entry() {
    GmlToken key = tokens_.next();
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
    return Entry{std::move(key.text), std::move(value)};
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
        const std::string& wanted = input_.settings().names;
        auto [id, label] =
            read_pair("id", wanted.empty() ? "label" : std::string_view(wanted), graph);
        // A node without edges needs no id.
        if (!id) id = {Kind::string, fmt::format("unnamed node {}", ++nameless)};
        const std::string plain_id = gml_id(*id);
        graph.add_node(plain_id, line, label ? std::move(label->text) : "");
        graph.spell(plain_id, std::move(id->text));
      } else if (entry->is_list("edge")) {
        const auto [source, target] = read_pair("source", "target", graph);
        if (!source || !target) input_.fail_at(line, "an edge needs a source and a target");
        graph.add_edge(gml_id(*source), gml_id(*target), line);
      } else {
        graph.dropped().directions |= entry->is_value("directed") && entry->value.text != "0";
        skip(*entry);
      }
    }
    return graph.finish();
  }

  // The value of a key. "ID" is taken for "id" only where there is no "id".
  struct Wanted {
    std::string_view key;
    std::optional<GmlToken> value;
    bool exact = false;
  };

  void offer(const Entry& entry, Wanted& wanted) const {
    if (!entry.is_value(wanted.key)) return;
    const bool exact = entry.key == wanted.key;
    if (wanted.exact && !exact) return;
    if (wanted.value && wanted.exact == exact && wanted.key != "label") {
      input_.fail(fmt::format("a second {}", excerpt(entry.key)));
    }
    wanted = {wanted.key, entry.value, exact};
  }

  // The values of two keys in the current list.
  std::pair<std::optional<GmlToken>, std::optional<GmlToken>> read_pair(std::string_view first_key,
                                                                        std::string_view second_key,
                                                                        DeclaredGraph& graph) {
    Wanted first{first_key};
    Wanted second{second_key};
    while (const auto entry = next_entry()) {
      offer(*entry, first);
      offer(*entry, second);
      if (entry->is_list("node") || entry->is_list("edge") || entry->is_list("graph")) {
        input_.fail(fmt::format("'{}' within a node or an edge; is a ']' missing?", entry->key));
      }
      graph.dropped().weights |=
          entry->is_value("weight") || (first_key == "source" && entry->is_value("value"));
      skip(*entry);
    }
    return {std::move(first.value), std::move(second.value)};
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
