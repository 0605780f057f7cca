#include "grundy/sweep/compare/export.hpp"

#include <utility>

#include <fmt/format.h>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"

namespace grundy {
namespace {

// Quoted, and after an apostrophe where a spreadsheet would take it for a formula.
void append_text_cell(std::string& row, std::string_view text) {
  row += '"';
  const std::size_t start = text.find_first_not_of(' ');
  if (start != std::string_view::npos &&
      std::string_view("=+-@\t\r\n").find(text[start]) != std::string_view::npos) {
    row += '\'';
  }
  for (std::size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;) {
    row.append(text.substr(0, quote + 1)) += '"';
    text.remove_prefix(quote + 1);
  }
  row.append(text) += '"';
}

// Every record goes through `survey` first, since the header needs all their fields.
class CsvTable {
 public:
  void survey(const JsonMember& record) {
    place_cells(0, record);
    for (Column& column : columns_) {
      const JsonMember* cell = std::exchange(column.cell, nullptr);
      if (cell == nullptr) continue;
      column.has_cells = true;
      for (const char byte : cell->value) bits_ |= static_cast<unsigned char>(byte);
    }
  }

  std::string header() const {
    if (columns_.size() == 1) return "schema,id,status";
    // Excel takes a file for UTF-8 only by this mark, which some other readers keep as text.
    std::string text = bits_ >= 0x80 ? "\xEF\xBB\xBF" : "";
    for (const Column& column : columns_) {
      if (!column.has_cells) continue;
      if (column.title.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.") == text.npos) {
        text += column.title;
      } else {
        append_text_cell(text, column.title);
      }
      text += ',';
    }
    text.pop_back();
    return text;
  }

  const std::string& row(const JsonMember& record) {
    place_cells(0, record);
    row_.clear();
    for (Column& column : columns_) {
      if (!column.has_cells) continue;
      if (const JsonMember* cell = std::exchange(column.cell, nullptr)) append_cell(*cell);
      row_ += ',';
    }
    row_.pop_back();
    return row_;
  }

 private:
  struct Column {
    std::string key;
    std::string title;
    std::vector<std::size_t> members;  // for an object
    bool has_cells = false;
    const JsonMember* cell = nullptr;  // of the record at hand
  };

  void append_cell(const JsonMember& cell) {
    if (cell.is_text() && cell.value.find('\\') != std::string_view::npos) {
      append_text_cell(row_, unescaped(cell.unquoted()));
    } else if (cell.is_text() || cell.is_list()) {
      append_text_cell(row_, cell.unquoted());
    } else if (cell.value == "true" || cell.value == "false") {
      row_ += cell.value == "true" ? "TRUE" : "FALSE";
    } else if (cell.value != "null") {
      row_ += cell.value;
    }
  }

  // Records mostly have their keys in the same order, so the search starts after the last find.
  std::size_t column_named(std::size_t parent, std::string_view key, std::size_t& guess) {
    const std::size_t count = columns_[parent].members.size();
    for (std::size_t step = 0; step < count; ++step) {
      if (guess >= count) guess = 0;
      const std::size_t column = columns_[parent].members[guess++];
      if (columns_[column].key == key) return column;
    }
    const std::string prefix = parent == 0 ? "" : columns_[parent].title + ".";
    columns_[parent].members.push_back(columns_.size());
    columns_.push_back({std::string(key), prefix + unescaped(key)});
    return columns_.size() - 1;
  }

  void place_cells(std::size_t parent, const JsonMember& object) {
    std::size_t guess = 0;
    for (const JsonMember& member : object) {
      if (member.is_list() && member.key != "command") continue;
      const std::size_t column = column_named(parent, member.key, guess);
      if (member.is_object()) {
        place_cells(column, member);
      } else {
        columns_[column].cell = &member;
      }
    }
  }

  std::vector<Column> columns_{1};  // the first is the record itself
  unsigned char bits_ = 0;          // of all bytes in the cells
  std::string row_;
};

Json problems_json() {
  Json problems = Json::array();
  for (const ProblemRow& row : problem_table()) {
    problems.push_back({{"name", row.name},
                        {"symbol", row.symbol},
                        {"title", row.title},
                        {"at_most", row.at_most ? Json(row_of(*row.at_most).name) : Json()}});
  }
  return problems;
}

Json variant_json(const Variant& variant) {
  const Json& settings = variant.settings;
  static const Algorithm external{.origin = "external"};
  const auto problem = find_problem(settings.value("problem", ""));
  const Algorithm* row =
      problem ? find_algorithm(settings.value("algorithm", ""), *problem) : nullptr;
  const Algorithm& algorithm = row != nullptr ? *row : external;
  return {{"variant", variant.name},
          {"method", variant.method},
          {"apart", variant.apart},
          {"color", variant.spec->color},
          {"settings", settings},
          {"origin", algorithm.origin},
          {"derandomizes", algorithm.derandomizes},
          {"takes", algorithm.options},
          {"paper", algorithm.origin == "paper" || algorithm.origin == "ours"},
          {"options", settings_text(settings, {"algorithm"})},
          // Equal for variants that may be paired as two presets or two algorithms.
          {"setting", settings_text(settings, {"algorithm", "preset", "trials", "rounds",
                                               "time_limit", "memory_mb"})}};
}

}  // namespace

void print_csv(Comparison& comparison, const PrintLine& print) {
  CsvTable table;
  comparison.for_each_row([&](const Comparison::Row& row) {
    if (row.chosen) table.survey(row.record.root());
  });
  print(table.header());
  comparison.for_each_row([&](const Comparison::Row& row) {
    if (row.chosen) print(table.row(row.record.root()));
  });
}

void print_report_input(Comparison& comparison, const PrintLine& print) {
  Json head = {{"schema", kRecordSchema},
               {"problems", problems_json()},
               {"sweeps", Json::array()},
               {"variants", Json::array()},
               {"warnings", comparison.warnings()},
               {"cautions", comparison.cautions()},
               {"contradictions", comparison.contradictions()}};
  for (const Comparison::Sweep& sweep : comparison.sweeps()) {
    Json folders = Json::array();
    for (const SweepFolder& folder : sweep.folders) folders.push_back(folder.path().string());
    head["sweeps"].push_back({{"name", sweep.name},
                              {"folders", folders},
                              {"stored", sweep.records.size()},
                              {"missing", sweep.missing.size()}});
  }
  for (const Variant& variant : comparison.variants())
    head["variants"].push_back(variant_json(variant));
  print(to_line(head));
  comparison.for_each_row([&](const Comparison::Row& row) {
    print(fmt::format("[{},{},{},{},{}]", row.sweep, row.entrant.variant, row.chosen,
                      row.entrant.criteria.time_limit, row.record.text()));
  });
}

}  // namespace grundy
