#include "grundy/formats/syntax/xml_document.hpp"

#include <algorithm>
#include <new>

#include <fmt/format.h>

namespace grundy {

bool is_element(pugi::xml_node node, std::string_view wanted) {
  const std::string_view name = node.name();
  return node.type() == pugi::node_element && same_word(name.substr(name.find(':') + 1), wanted);
}

XmlDocument::XmlDocument(TextInput& input, std::string_view root) : input_(input) {
  while (const auto line = input.next_line()) {
    line_starts_.push_back(text_.size());
    text_.append(*line).push_back('\n');
  }
  const auto parsed = document_.load_buffer_inplace(text_.data(), text_.size(), pugi::parse_default,
                                                    pugi::encoding_utf8);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!parsed) {
    input.fail_at(line_at(parsed.offset), fmt::format("the XML is broken or cut short: {}",
                                                      lower_case(parsed.description())));
  }
  check_nesting();
  for (const pugi::xml_node element : document_.children()) {
    if (is_element(element, root)) continue;
    fail(element, fmt::format("expected the element '{}', found {}; save the graph as GraphML, GML "
                              "or an edge list",
                              root, excerpt(element.name())));
  }
  if (top_elements("graph").empty()) fail(document_.first_child(), "there is no 'graph' element");
}

std::vector<pugi::xml_node> XmlDocument::top_elements(std::string_view name) const {
  std::vector<pugi::xml_node> elements;
  for (const pugi::xml_node root : document_.children()) {
    for (const pugi::xml_node child : root.children()) {
      if (is_element(child, name)) elements.push_back(child);
    }
  }
  return elements;
}

std::string_view XmlDocument::required(pugi::xml_node node, const char* attribute) const {
  const pugi::xml_attribute found = node.attribute(attribute);
  if (!found) {
    fail(node, fmt::format("{} lacks the attribute '{}'", excerpt(node.name()), attribute));
  }
  return found.value();
}

void XmlDocument::skip(pugi::xml_node element) const {
  const auto is_part = [](pugi::xml_node node) {
    return is_element(node, "node") || is_element(node, "edge") || is_element(node, "hyperedge");
  };
  const pugi::xml_node lost = is_part(element) ? element : element.find_node(is_part);
  if (!lost) return;
  fail(lost, fmt::format("the format has no place for {} within {}", excerpt(lost.name()),
                         excerpt(lost.parent().name())));
}

void XmlDocument::check_nesting() {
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

std::uint64_t XmlDocument::line_at(std::ptrdiff_t offset) const {
  return std::ranges::upper_bound(line_starts_, static_cast<std::size_t>(offset)) -
         line_starts_.begin();
}

}  // namespace grundy
