#include "grundy/formats/read_settings.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "grundy/formats/format_table.hpp"
#include "grundy/formats/text/encoding.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

bool parse_header_choice(std::string_view value) {
  if (is_any_of(value, {"yes", "true"})) return true;
  if (is_any_of(value, {"no", "false"})) return false;
  throw InputError(fmt::format("expected yes or no, found {}", excerpt(value)));
}

char parse_delimiter(std::string_view value) {
  if (is_any_of(value, {"tab", "\\t"})) return '\t';
  if (same_word(value, "space")) return ' ';
  if (same_word(value, "ascii-space")) return kAsciiSpacing;
  if (same_word(value, "comma")) return ',';
  if (same_word(value, "semicolon")) return ';';
  if (value.size() == 1 && (value == "\t" || (value[0] >= ' ' && value[0] <= '~')) &&
      value != "\"" && !is_digit(value[0])) {
    return value[0];
  }
  throw InputError(fmt::format(
      "expected one character, or comma, semicolon, tab, space or ascii-space, found {}",
      excerpt(value)));
}

std::vector<std::string> parse_columns(std::string_view value) {
  if (std::ranges::count(value, ',') == 1) {
    const auto left = trimmed(value.substr(0, value.find(',')));
    const auto right = trimmed(value.substr(value.find(',') + 1));
    if (!left.empty() && !right.empty() && left != right && digits_value(left) != 0 &&
        digits_value(right) != 0) {
      return {std::string(left), std::string(right)};
    }
  }
  throw InputError(fmt::format(
      "expected two different columns, by name or counted from 1, as in 'from,to' or '2,3', "
      "found {}",
      excerpt(value)));
}

template <std::uint64_t ReadSettings::*Limit, std::uint64_t Most = 1'000'000'000'000'000'000>
void set_limit(ReadSettings& settings, std::string_view value) {
  const auto limit = parse_count(value);
  if (!limit || *limit == 0 || *limit > Most) {
    throw InputError(
        fmt::format("expected a whole number from 1 to {}, found {}", Most, excerpt(value)));
  }
  settings.*Limit = *limit;
}

struct SettingRow {
  ReadOption option;
  void (*set)(ReadSettings&, std::string_view);
};

constexpr SettingRow kSettingRows[] = {
    {{"format", "NAME",
      "dimacs, dimacs-binary, pace, graph6, sparse6, metis, matrix-market, edge-list, csv, tsv, "
      "ncol, pairs, adjacency-list, adjacency-matrix, two-mode-matrix, edge-index, graphml, gml, "
      "gexf, pajek, node-link or tsplib (default: detected)"},
     [](ReadSettings& settings, std::string_view value) {
       settings.format = same_word(value, "auto") ? "" : find_format(value).name;
     }},
    {{"member", "FILE", "the file to read in a zip or tar archive (default: its one graph)"},
     [](ReadSettings& settings, std::string_view value) { settings.member = value; }},
    {{"names", "ATTRIBUTE",
      "the attribute that names the vertices in GraphML, GML, GEXF, Pajek or JSON, or id"},
     [](ReadSettings& settings, std::string_view value) { settings.names = value; }},
    {{"header", "yes|no", "whether a table's first row is a header (default: detected)"},
     [](ReadSettings& settings, std::string_view value) {
       settings.header = parse_header_choice(value);
     }},
    {{"delimiter", "CHAR",
      "a table's separator: a character, comma, semicolon, tab, space or ascii-space (default: "
      "detected)"},
     [](ReadSettings& settings, std::string_view value) {
       settings.delimiter = parse_delimiter(value);
     }},
    {{"columns", "A,B",
      "the columns with an edge's ends, by name or counted from 1 (default: by the header, or "
      "1,2)"},
     [](ReadSettings& settings, std::string_view value) {
       settings.columns = parse_columns(value);
     }},
    {{"comments", "CHARS",
      "the characters that start a comment line in a table, or none (default: #%)"},
     [](ReadSettings& settings, std::string_view value) {
       if (!std::ranges::all_of(value,
                                [](char c) { return c > ' ' && c <= '~' && !is_digit(c); })) {
         throw InputError(
             fmt::format("expected characters such as # and %, or none, found {}", excerpt(value)));
       }
       settings.comments = same_word(value, "none") ? "" : value;
     }},
    {{"encoding", "NAME",
      "the text's encoding, such as windows-1251 (default: UTF-8, UTF-16, UTF-32 or windows-1252)"},
     [](ReadSettings& settings, std::string_view value) {
       if (!is_known_encoding(std::string(value))) {
         throw InputError(
             fmt::format("unknown encoding {}; 'iconv -l' lists them", excerpt(value)));
       }
       settings.encoding = value;
     }},
    {{"max_vertices", "N", "refuse a graph with more vertices (default: 1e8)"},
     set_limit<&ReadSettings::max_vertices, 4'000'000'000>},
    {{"max_edges", "N", "refuse a graph that lists more edges (default: 1e9)"},
     set_limit<&ReadSettings::max_edges>},
    {{"max_line_bytes", "N", "refuse a longer line (default: 1e9)"},
     set_limit<&ReadSettings::max_line_bytes>},
    {{"max_nesting", "N", "refuse XML, GML or JSON that nests deeper (default: 200)"},
     set_limit<&ReadSettings::max_nesting>},
    {{"max_unpacked_bytes", "N", "refuse a packed file that unpacks to more (default: 2e10)"},
     set_limit<&ReadSettings::max_unpacked_bytes>},
};

}  // namespace

const std::vector<ReadOption>& read_option_table() {
  static const auto table = [] {
    std::vector<ReadOption> options;
    for (const auto& row : kSettingRows) options.push_back(row.option);
    return options;
  }();
  return table;
}

ReadSettings parse_read_settings(const ReadOptions& options) {
  ReadSettings settings;
  for (const auto& [key, value] : options.settings) {
    const auto* row = std::ranges::find(kSettingRows, key,
                                        [](const SettingRow& each) { return each.option.key; });
    if (row == std::end(kSettingRows)) {
      std::vector<std::string_view> keys;
      for (const auto& option : read_option_table()) keys.push_back(option.key);
      throw InputError(
          fmt::format("unknown reading option {}; {}", excerpt(key), suggest(key, keys)));
    }
    try {
      row->set(settings, value);
    } catch (const InputError& error) {
      std::string flag = key;
      std::ranges::replace(flag, '_', '-');
      throw InputError(fmt::format("--{}: {}", flag, error.what()));
    }
  }
  return settings;
}

void check_read_options(const ReadOptions& options) { parse_read_settings(options); }

}  // namespace grundy
