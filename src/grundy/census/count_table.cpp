#include "grundy/census/count_table.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <string_view>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace grundy::census {
namespace {

using Cells = std::vector<std::string>;

// Without columns there is one row, also for no graphs.
std::map<std::vector<std::int64_t>, Counts::Row> rows_of(const CountTable& table) {
  auto rows = table.counts.rows;
  if (table.by.empty()) rows.try_emplace({});
  return rows;
}

// The heading, then the rows.
std::vector<Cells> cells_of(const CountTable& table, bool examples) {
  std::vector<Cells> lines(1);
  for (const std::size_t column : table.by) lines[0].emplace_back(invariant_table()[column].name);
  lines[0].emplace_back("count");
  if (examples) lines[0].emplace_back("example");
  for (const auto& [values, row] : rows_of(table)) {
    Cells& cells = lines.emplace_back();
    for (const std::int64_t value : values)
      cells.push_back(value == Bounds::kInfinite ? "inf" : std::to_string(value));
    cells.push_back(std::to_string(row.count));
    if (examples) cells.push_back(row.example);
  }
  return lines;
}

std::string graphs_text(std::uint64_t count) {
  return fmt::format("{} graph{}", count, count == 1 ? "" : "s");
}

// What a reader must know beside the rows.
Cells cautions_of(const CountTable& table) {
  Cells cautions;
  if (table.counts.open > 0)
    cautions.push_back(fmt::format("open, and in no row: {}", graphs_text(table.counts.open)));
  if (!table.complete)
    cautions.push_back(
        fmt::format("partial counts: stopped after {}", graphs_text(table.counts.graphs)));
  return cautions;
}

// graph6 has backslashes, braces and the ligature ?`.
std::string typewritten(std::string_view text) {
  std::string shown = "\\texttt{";
  for (const char c : text) {
    const bool plain = std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '?';
    shown += plain ? std::string(1, c) : fmt::format("{{}}\\symbol{{{}}}", int{c});
  }
  return shown + "}";
}

}  // namespace

Json row_json(const std::vector<std::size_t>& by, const std::vector<std::int64_t>& values,
              const Counts::Row& row, bool example) {
  Json json = Json::object();
  for (std::size_t i = 0; i < by.size(); ++i) {
    json[std::string(invariant_table()[by[i]].name)] =
        values[i] == Bounds::kInfinite ? Json("inf") : Json(values[i]);
  }
  json["count"] = row.count;
  if (example) json["example"] = row.example;
  return json;
}

std::string as_text(const CountTable& table, bool examples) {
  const std::vector<Cells> lines = cells_of(table, examples);
  std::vector<std::size_t> widths(table.by.size() + 1);
  for (const Cells& cells : lines) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      widths[i] = std::max(widths[i], cells[i].size());
  }
  std::string text;
  for (const Cells& cells : lines) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      text += fmt::format("{:>{}}", cells[i], widths[i] + (i > 0 ? 2 : 0));
    text += examples ? "  " + cells.back() + "\n" : "\n";
  }
  const std::uint64_t met = table.counts.met();
  if (met != table.counts.graphs) text += fmt::format("{} of ", met);
  text += graphs_text(table.counts.graphs) + "\n";
  for (const std::string& caution : cautions_of(table)) text += caution + "\n";
  return text;
}

std::string as_json(const CountTable& table, bool examples) {
  std::string text;
  const auto add = [&](Json json) {
    if (!table.complete) json["incomplete"] = true;
    text += to_line(json) + "\n";
  };
  for (const auto& [values, row] : rows_of(table)) add(row_json(table.by, values, row, examples));
  if (table.counts.open > 0) {
    Json json = Json::object();
    for (const std::size_t column : table.by)
      json[std::string(invariant_table()[column].name)] = nullptr;
    json["count"] = table.counts.open;
    json["open"] = true;
    add(json);
  }
  return text;
}

std::string as_csv(const CountTable& table, bool examples) {
  std::vector<Cells> lines = cells_of(table, examples);
  const std::size_t width = lines[0].size();
  if (table.counts.open > 0 || !table.complete) {
    for (Cells& cells : lines) cells.emplace_back(table.complete ? "" : "incomplete");
    lines[0].back() = "note";
  }
  if (table.counts.open > 0) {
    Cells& cells = lines.emplace_back(width);
    cells[table.by.size()] = std::to_string(table.counts.open);
    cells.emplace_back(table.complete ? "open" : "open and incomplete");
  }
  // No cell can have a comma or a quotation mark.
  std::string text;
  for (const Cells& cells : lines) text += fmt::format("{}\n", fmt::join(cells, ","));
  return text;
}

std::string as_latex(const CountTable& table, bool examples) {
  std::vector<Cells> lines = cells_of(table, examples);
  const std::size_t columns = table.by.size();
  for (std::size_t i = 0; i < columns; ++i)
    lines[0][i] = fmt::format("${}$", invariant_table()[table.by[i]].latex);
  lines[0][columns] = "graphs";
  std::string text = fmt::format("\\begin{{tabular}}{{{}{}}}\n\\hline\n",
                                 std::string(columns + 1, 'r'), examples ? "l" : "");
  for (std::size_t i = 0; i < lines.size(); ++i) {
    std::ranges::replace(lines[i], std::string("inf"), std::string("$\\infty$"));
    if (examples && i > 0) lines[i].back() = typewritten(lines[i].back());
    text += fmt::format("{} \\\\\n", fmt::join(lines[i], " & "));
    if (i == 0 || i + 1 == lines.size()) text += "\\hline\n";
  }
  for (const std::string& caution : cautions_of(table))
    text += fmt::format("\\multicolumn{{{}}}{{l}}{{{}}} \\\\\n", lines[0].size(), caution);
  return text + "\\end{tabular}\n";
}

}  // namespace grundy::census
