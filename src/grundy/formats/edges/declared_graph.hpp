// A graph whose nodes are declared with ids, before or after the edges that refer to them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/text/name_table.hpp"

namespace grundy {

class DeclaredGraph {
 public:
  explicit DeclaredGraph(const TextInput& input) : input_(input), edges_(input) {}

  // `line` is for messages.
  void add_node(std::string_view id, std::uint64_t line, std::string label = "");
  void add_edge(std::string_view source, std::string_view target, std::uint64_t line);

  Dropped& dropped() { return edges_.dropped; }

  // For an id that its node spells in another way than the edges do: "007" for "7".
  void spell(std::string_view id, std::string spelling);

  // Named by the labels where all nodes have distinct ones, else by the ids. With --names the
  // labels are that attribute's values, and must be distinct.
  Graph finish();

 private:
  struct Node {
    std::uint64_t line;  // of its declaration, or until then of its first mention
    bool declared = false;
    std::string label;
  };

  Vertex mention(std::string_view id, std::uint64_t line);
  VertexNames names() const;

  const TextInput& input_;
  NameTable ids_;
  std::vector<Node> nodes_;
  std::map<Vertex, std::string> spellings_;
  EdgeCollector edges_;
};

}  // namespace grundy
