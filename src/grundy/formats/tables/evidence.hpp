// What a sample says about its columns: by their cells, and by their names in a header.
#pragma once

#include <set>
#include <string_view>
#include <utility>

#include "grundy/formats/tables/table.hpp"

namespace grundy {

// Empty cells do not count.
struct Column {
  enum Kind { word, whole, fraction, time, mark } kind = word;  // of most cells; "->" is a mark
  std::size_t cells = 0;
  std::set<std::string_view> names;
  bool has_digits = true;          // in every cell, as ids have
  std::uint64_t low = UINT64_MAX;  // of its whole numbers
  std::uint64_t high = 0;
  std::uint64_t step = 0;  // if they ascend, the greatest common divisor of the differences

  // Of the columns from `index` to `last` together, or of that one alone.
  Column(Rows rows, std::size_t index, std::size_t last = 0);
  bool is_numbers() const { return kind == whole || kind == fraction; }
  bool is_key() const { return names.size() == cells; }
  bool is_like_times() const;  // years, or seconds or milliseconds since 1970
};

struct ColumnPair {
  EndColumns at;
  Column from;
  Column to;
  std::set<std::pair<std::string_view, std::string_view>> edges;
  std::size_t loops = 0;
  std::size_t shared = 0;  // rows with a name that also stands at the other end
  // Vertices stand at both ends of edges, and seldom at both ends of one. Words that do so are
  // strong evidence. Numbers are weaker, since small ones recur anywhere.
  enum Sharing { none, numbers, words } sharing = none;

  ColumnPair(Rows rows, EndColumns ends);
};

struct NamedPair {
  EndColumns at;
  // "source" and "target" are found in headers only. "u" and "v", or "gene1" and "gene2", name
  // ends if they are a header. "start" and "end", or "score1" and "score2", may name anything.
  enum Strength { weak, clear, sure } strength;
};

std::optional<NamedPair> named_pair(const std::vector<std::string>& header);
bool names_vertices(std::string_view cell);   // as "user_id" does
bool names_attribute(std::string_view cell);  // as "weight" does

// pandas and R put row numbers first, under an empty name; pandas reads that back as "Unnamed: 0".
inline bool starts_with_index(const std::vector<std::string>& header) {
  return header.size() > 2 && is_any_of(header[0], {"", "unnamed: 0"});
}

}  // namespace grundy
