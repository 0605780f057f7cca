#include "grundy/formats/tables/evidence.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace grundy {
namespace {

// Pairs of names, and what may stand on one side of both: '-' is nothing, and '*' any word.
struct Naming {
  std::string_view pairs;
  std::string_view affixes;
  NamedPair::Strength strength;
};

constexpr std::string_view kEndNames =
    "source target from to src dst src dest src tgt src trg source dest source destination "
    "origin destination sender receiver sender recipient startid endid";
constexpr Naming kNamings[] = {{kEndNames, "-", NamedPair::sure},
                               {kEndNames, "id node nodeid nid vertex name", NamedPair::sure},
                               {kEndNames, "1 *", NamedPair::weak},
                               {"u v i j tail head parent child", "-", NamedPair::clear},
                               {"start end left right", "-", NamedPair::weak},
                               {"1 2 a b", "*", NamedPair::weak}};

// "From Node_ID" gives "fromnodeid", and Neo4j's ":START_ID(Person)" gives "startid".
std::string plain_column_name(std::string_view cell) {
  if (cell.find(":START_ID") < cell.size()) return "startid";
  if (cell.find(":END_ID") < cell.size()) return "endid";
  std::string name = lower_case(cell);
  std::erase_if(
      name, [](char c) { return std::string_view(" _-.:#").find(c) != std::string_view::npos; });
  return name;
}

Column::Kind kind_of(std::string_view cell) {
  if (is_matrix_value(cell))
    return whole_number(cell.substr(cell[0] == '-')) ? Column::whole : Column::fraction;
  std::string start(cell.substr(0, 10));
  std::ranges::replace_if(start, is_digit, '9');
  for (const char* time : {"9999-99-99", "9999/99/99", "99.99.9999", "99/99/99", "9/99/99",
                           "99/9/99", "9/9/99", "99:99", "9:99"}) {
    if (start.starts_with(time)) return Column::time;
  }
  return cell.find_first_not_of("<>-=:/*{}") < cell.size() ? Column::word : Column::mark;
}

}  // namespace

Column::Column(Rows rows, std::size_t index, std::size_t last) {
  std::array<std::size_t, 5> kinds{};
  bool ascends = true;
  for (const SampleRow& row : rows) {
    for (std::size_t i = index; i <= std::max(index, last) && i < row.cells.size(); ++i) {
      const std::string& cell = row.cells[i];
      if (cell.empty()) continue;
      names.insert(cell);
      has_digits &= std::ranges::any_of(cell, is_digit);
      ++kinds.at(kind_of(cell));
      const auto number = whole_number(cell);
      ascends &= number >= high;
      if (cells++ > 0) step = ascends ? std::gcd(step, number.value_or(0) - high) : 0;
      low = std::min(low, number.value_or(low));
      high = std::max(high, number.value_or(0));
    }
  }
  // Measurements are whole now and then.
  const bool measured = 3 * kinds[fraction] > kinds[whole];
  kinds[whole] += std::exchange(kinds[fraction], 0);
  kind = static_cast<Kind>(std::ranges::max_element(kinds) - kinds.begin());
  if (kind == whole && measured) kind = fraction;
}

bool Column::is_like_times() const {
  const auto within = [&](std::uint64_t first, std::uint64_t last) {
    return kind == whole && first <= low && low <= high && high <= last;
  };
  return within(1900, 2100) || within(800'000'000, 2'000'000'000) ||
         within(800'000'000'000, 2'000'000'000'000);
}

ColumnPair::ColumnPair(Rows rows, EndColumns ends)
    : at(ends), from(rows, ends.from), to(rows, ends.to) {
  for (const SampleRow& row : rows) {
    const std::string_view u = row.cell(ends.from);
    const std::string_view v = row.cell(ends.to);
    if (u.empty() || v.empty()) continue;
    edges.emplace(std::minmax(u, v));
    loops += u == v;
    shared += u != v && (to.names.contains(u) || from.names.contains(v));
  }
  // Times recur by chance, and so do fractions in a wide table.
  const bool is_measured =
      to.kind == Column::time || (to.kind == Column::fraction && rows[0].width > 3);
  if (shared > 0 && 4 * shared >= to.cells && 6 * loops <= to.cells && !is_measured)
    sharing = from.is_numbers() ? numbers : words;
}

std::optional<NamedPair> named_pair(const std::vector<std::string>& header) {
  std::vector<std::string> names(std::min<std::size_t>(header.size(), 100));  // none is wider
  std::ranges::transform(std::span(header).first(names.size()), names.begin(), plain_column_name);
  for (auto [pairs, affixes, strength] : kNamings) {
    while (!pairs.empty()) {
      const std::string from(take_word(pairs));
      const std::string to(take_word(pairs));
      for (std::size_t i = 0; i < names.size(); ++i) {
        const bool last = names[i].ends_with(from);
        if (!last && (from.size() == 1 || !names[i].starts_with(from))) continue;
        const std::string affix =
            names[i].substr(last ? 0 : from.size(), names[i].size() - from.size());
        const std::size_t j =
            std::ranges::find(names, last ? affix + to : to + affix) - names.begin();
        const bool fits = is_listed(affix.empty() ? "-" : affix, affixes) ||
                          (!affix.empty() && !is_numeric(affix) && is_listed("*", affixes));
        if (!fits || j == names.size()) continue;
        const bool of_vertices = affix == "id" || names_vertices(affix);
        return NamedPair{{i, j}, of_vertices ? std::max(strength, NamedPair::clear) : strength};
      }
    }
  }
  return std::nullopt;
}

bool names_vertices(std::string_view cell) {
  std::string name = plain_column_name(cell);
  std::erase_if(name, is_digit);
  for (const std::string_view ending : {"id", "name", "s"}) {
    if (name.size() > ending.size() && name.ends_with(ending))
      name.resize(name.size() - ending.size());
  }
  return is_listed(name,
                   "node vertex vertice neighbor neighbour entity name level person who whom "
                   "friend user item member author actor player student employee customer "
                   "follower gene protein interactor");
}

bool names_attribute(std::string_view cell) {
  return is_listed(plain_column_name(cell),
                   "id edge edgeid index label weight value cost length distance count type time "
                   "timestamp date interaction relation");
}

}  // namespace grundy
