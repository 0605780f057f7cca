// A whole file as a tree, for GraphML and GEXF. A document's own entities are neither fetched nor
// expanded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

// Whatever the namespace prefix and the letter case.
bool is_element(pugi::xml_node node, std::string_view wanted);

class XmlDocument {
 public:
  // Reads the rest of the input, whose root element must be called `root`.
  XmlDocument(TextInput& input, std::string_view root);

  // The children of the root with this name.
  std::vector<pugi::xml_node> top_elements(std::string_view name) const;

  std::string_view required(pugi::xml_node node, const char* attribute) const;

  // For an element that is not read: refuses it if nodes or edges would be lost with it.
  void skip(pugi::xml_node element) const;

  std::uint64_t line_of(pugi::xml_node node) const { return line_at(node.offset_debug()); }

  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    input_.fail_at(line_of(node), cause);
  }

 private:
  void check_nesting();
  std::uint64_t line_at(std::ptrdiff_t offset) const;

  const TextInput& input_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
  pugi::xml_document document_;
};

}  // namespace grundy
