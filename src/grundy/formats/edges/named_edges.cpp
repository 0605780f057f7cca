#include "grundy/formats/edges/named_edges.hpp"

#include <algorithm>

#include <boost/sort/spreadsort/integer_sort.hpp>
#include <fmt/format.h>

#include "grundy/support/numbers.hpp"

namespace grundy {
namespace {

// R, NumPy and pandas write whole numbers as "1e+05" and "7.0". "007" and "1.000" may mean more
// than their value, and stay text.
std::optional<std::uint64_t> whole_number_name(const NameTable& table, Vertex v) {
  if (const auto number = table.number(v)) return number;
  const std::string name = table.name(v);
  const bool padded = name.size() > 1 && name[0] == '0' && is_digit(name[1]);
  return padded || name.ends_with(".000") ? std::nullopt : parse_count(name);
}

std::string with_plain_spaces(std::string_view name) {
  std::string plain;
  while (!name.empty()) {
    const std::size_t length = wide_space_length(name);
    plain += length > 0 ? ' ' : name[0];
    name.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return plain;
}

}  // namespace

void NamedEdges::add_vertex(std::string_view name) {
  flush();
  table_.vertex_of(name);
  checked_vertex_count(input_, table_.size());
}

void NamedEdges::add_numbered_vertices(std::string_view prefix, std::uint64_t lowest,
                                       std::uint64_t count) {
  checked_vertex_count(input_, count);
  for (std::uint64_t i = 0; i < count; ++i) add_vertex(fmt::format("{}{}", prefix, lowest + i));
}

std::optional<std::uint64_t> NamedEdges::lowest_number_within(std::uint64_t n) {
  flush();
  std::uint64_t lowest = 1;
  std::uint64_t end = 0;
  for (Vertex v = 0; v < table_.size(); ++v) {
    const auto number = table_.number(v);
    if (!number) return std::nullopt;
    lowest = std::min(lowest, *number);
    end = std::max(end, *number + 1);
  }
  return end <= lowest + n ? std::optional(lowest) : std::nullopt;
}

const NameTable& NamedEdges::table() {
  flush();
  return table_;
}

const EdgeCollector& NamedEdges::edges() {
  flush();
  return edges_;
}

void NamedEdges::flush() {
  const auto ends = table_.resolve();
  checked_vertex_count(input_, table_.size());
  for (std::size_t i = 0; i < ends.size(); i += 2) edges_.add(ends[i], ends[i + 1]);
}

Graph NamedEdges::finish(std::optional<std::uint64_t> declared_edges) {
  const auto n = static_cast<Vertex>(table().size());
  std::vector<std::pair<std::uint64_t, Vertex>> numbered;
  reserve_large(numbered, n);
  for (Vertex v = 0; v < n; ++v) {
    const auto number = whole_number_name(table_, v);
    if (!number) break;
    numbered.emplace_back(*number, v);
  }
  if (numbered.size() == n) return finish_numbered(std::move(numbered), declared_edges);
  if (table_.has_wide_space()) join_names_by_spacing();
  warn_of_odd_names();
  warn_of_guessed_encoding(input_);
  const auto distinct = static_cast<Vertex>(table_.size());
  VertexNames names = table_.names();
  table_ = NameTable();
  return edges_.finish(distinct, std::move(names), declared_edges);
}

// Word processors and web pages put in no-break spaces unseen. The first spelling stays.
void NamedEdges::join_names_by_spacing() {
  NameTable plain;
  NameTable kept;
  std::vector<Vertex> position;
  std::string twin;
  for (Vertex v = 0; v < table_.size(); ++v) {
    const std::string name = table_.name(v);
    position.push_back(plain.vertex_of(with_plain_spaces(name)));
    if (position.back() == kept.size()) {
      kept.vertex_of(name);
    } else if (twin.empty()) {
      twin = name;
    }
  }
  if (twin.empty()) return;
  input_.warn(fmt::format(
      "names that differ only in the kind of a space, as {} does, are read as one vertex",
      excerpt(twin)));
  edges_.renumber(position);
  table_ = std::move(kept);
}

Graph NamedEdges::finish_numbered(std::vector<std::pair<std::uint64_t, Vertex>> numbered,
                                  std::optional<std::uint64_t> declared_edges) {
  const auto number_of = [](const auto& each) { return each.first; };
  boost::sort::spreadsort::integer_sort(
      numbered.begin(), numbered.end(),
      [](const auto& each, unsigned bits) { return each.first >> bits; }, std::less());
  if (const auto twin = std::ranges::adjacent_find(numbered, {}, number_of);
      twin != numbered.end()) {
    input_.warn(fmt::format("numbers of equal value, such as {} and {}, are read as one vertex",
                            excerpt(table_.name(twin[0].second)),
                            excerpt(table_.name(twin[1].second))));
  }
  table_ = NameTable();

  std::vector<Vertex> position;
  resize_large(position, numbered.size());
  Vertex n = 0;
  for (std::size_t i = 0; i < numbered.size(); ++i) {
    if (i == 0 || numbered[i].first != numbered[n - 1].first)
      numbered[n++].first = numbered[i].first;
    position[numbered[i].second] = n - 1;
  }
  edges_.renumber(position);
  position = std::vector<Vertex>();

  VertexNames names(n == 0 ? 0 : numbered[0].first);
  if (n > 0 && numbered[n - 1].first - numbered[0].first >= n) {
    std::vector<std::uint64_t> numbers;
    reserve_large(numbers, n);
    for (Vertex v = 0; v < n; ++v) numbers.push_back(numbered[v].first);
    names = VertexNames(std::move(numbers));
  }
  numbered = decltype(numbered)();
  return edges_.finish(n, std::move(names), declared_edges);
}

// A stray word among numbers is more often a missing value or a note than a vertex.
void NamedEdges::warn_of_odd_names() const {
  std::vector<Vertex> odd;
  for (Vertex v = 0; v < table_.size() && odd.size() <= 10; ++v) {
    if (!table_.number(v)) odd.push_back(v);
  }
  if (odd.size() > 10 || 2 * odd.size() >= table_.size()) return;
  const std::string message =
      fmt::format("{} is read as a vertex's name, though {} of the {} names are plain numbers",
                  excerpt(table_.name(odd[0])), table_.size() - odd.size(), table_.size());
  if (!input_.settings().columns.empty() || !input_.settings().format.empty())
    return input_.warn(message);
  input_.doubt(fmt::format("{}; --format {} confirms it", message, input_.reading.format));
}

}  // namespace grundy
