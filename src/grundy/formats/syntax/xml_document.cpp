#include "grundy/formats/syntax/xml_document.hpp"

#include <algorithm>
#include <new>

#include <fmt/format.h>

namespace grundy {
namespace {

// Follows the depth of the elements in a text that grows, without judging whether it is XML.
struct DepthScan {
  std::size_t done = 0;
  std::uint64_t depth = 0;

  // False at an element that is too deep, which then starts at `done`.
  bool is_within(std::string_view text, std::uint64_t limit) {
    while ((done = std::min(text.find('<', done), text.size())) < text.size()) {
      const std::string_view tag = text.substr(done);
      const std::size_t size = markup_size(tag);
      if (size == 0) break;
      if (tag[1] == '/') {
        depth -= depth > 0;
      } else if (tag[1] != '!' && tag[1] != '?') {
        if (depth == limit) return false;
        depth += tag[size - 2] != '/';
      }
      done += size;
    }
    return true;
  }

  // 0 if its end has not come yet.
  static std::size_t markup_size(std::string_view tag) {
    constexpr std::string_view kBrackets[][2] = {
        {"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    for (const auto& [open, close] : kBrackets) {
      if (!tag.starts_with(open)) continue;
      const std::size_t end = tag.find(close, open.size());
      return end < tag.size() ? end + close.size() : 0;
    }
    for (std::size_t at = 1; at < tag.size(); ++at) {
      if (tag[at] == '>' || (tag[at] == '[' && tag[1] == '!')) return at + 1;
      if (tag[at] == '"' || tag[at] == '\'') at = std::min(tag.find(tag[at], at + 1), tag.size());
    }
    return 0;
  }
};

}  // namespace

bool is_element(pugi::xml_node node, std::string_view wanted) {
  const std::string_view name = node.name();
  return node.type() == pugi::node_element && same_word(name.substr(name.find(':') + 1), wanted);
}

XmlDocument::XmlDocument(TextInput& input, std::string_view root) : input_(input) {
  // A tree takes many times its text's memory, so the depth is checked as the text comes in.
  const std::uint64_t limit = input.settings().max_nesting;
  DepthScan scan;
  std::size_t scanned = 0;
  for (bool more = true; more;) {
    const std::string_view piece = input.next_piece();
    more = !piece.empty();
    if (input.line_number() > line_starts_.size()) line_starts_.push_back(text_.size());
    text_ += piece;
    if (more && text_.size() < 2 * scanned) continue;  // an unfinished tag is scanned again
    scanned = text_.size();
    if (!scan.is_within(text_, limit)) {
      input.fail_at(line_at(static_cast<std::ptrdiff_t>(scan.done)),
                    past_limit(limit, "levels of nesting", "--max-nesting"));
    }
  }
  if (!text_.ends_with('\n')) text_ += '\n';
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

// The readers recurse, so the parser has the last word where a DOCTYPE misleads the scan.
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
