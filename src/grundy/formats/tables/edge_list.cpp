// Edge lists: an edge a row, between vertices of any names. CSV, TSV and NCOL are read as such too.
#include <algorithm>

#include <fmt/format.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_readers.hpp"

namespace grundy {
namespace {

constexpr std::string_view kSizeWords = "n m nodes vertices edges";

// Rows of one unusual kind, to be told of in one warning.
struct OddRows {
  std::uint64_t count = 0;
  std::uint64_t first_line = 0;

  void note(const TextInput& input) {
    if (count++ == 0) first_line = input.line_number();
  }

  // With a remedy, they are a doubt.
  void report(const TextInput& input, std::string_view what, std::string_view remedy = "") const {
    if (count == 0) return;
    const auto more = count == 1 ? "" : fmt::format(" and {} more", count - 1);
    const std::string message = fmt::format("line {}{}: {}", first_line, more, what);
    remedy.empty() ? input.warn(message) : input.doubt(fmt::format("{}; {}", message, remedy));
  }
};

class EdgeListReader {
 public:
  EdgeListReader(TextInput& input, const Table& table) : input_(input), table_(table) {}

  Graph read() {
    if (table_.rows.empty() && !preamble_.known) input_.fail_at(0, "it holds no edges or vertices");
    checked_vertex_count(
        input_, std::max({preamble_.named_vertices.value_or(0), preamble_.left, preamble_.right}));
    checked_edge_count(input_, preamble_.edges.value_or(0));
    // A first row of one or two numbers waits until the rest shows whether it is an edge.
    const bool may_be_counts = !table_.rows.empty() && table_.titles == 0 &&
                               table_.header.empty() &&
                               settings_.header.value_or(!preamble_.known) &&
                               table_.hint_line == 0 && is_row_of_counts(table_.rows[0].cells);
    input_.skip_to(table_.hint_line);
    if (may_be_counts || table_.titles > 0 || !table_.header.empty()) {
      input_.skip_to(table_.rows[table_.titles].line - (!may_be_counts && table_.header.empty()));
    }
    report_layout();
    while (const auto line = input_.next_line()) {
      if (!read_plain_pair(*line)) read_line(*line);
    }

    declared_edges_ = preamble_.edges;
    if (may_be_counts) settle_counts(table_.rows[0]);
    if (table_.header.empty() && !table_.is_headless) check_headless();
    if (is_chosen_ && !settings_.header) check_rectangle();
    add_konect_vertices();
    describe();
    report();
    graph_.dropped().directions = preamble_.directed;
    return graph_.finish(declared_edges_);
  }

 private:
  using Cells = std::span<const std::string_view>;

  // A short cut for the rows of most large files: two plain numbers, and nothing else.
  bool read_plain_pair(std::string_view line) {
    const auto is_plain = [&](Digits digits) {
      return digits.length == 1 ||
             (digits.length > 1 && digits.length < kMostDigits && line[0] != '0');
    };
    if (width_ != 2 || !pairs_are_edges_) return false;
    const Digits from = leading_digits(line);
    if (!is_plain(from) || from.length == line.size() || line[from.length] != table_.delimiter)
      return false;
    line.remove_prefix(from.length + 1);
    const Digits to = leading_digits(line);
    if (!is_plain(to) || to.length != line.size()) return false;
    graph_.add_edge(from.value, to.value);
    ++edge_rows_;
    return true;
  }

  void read_line(std::string_view line) {
    if (is_table_comment(settings_, line) && !is_marked_data(line)) return;
    const std::uint64_t number = input_.line_number();
    Cells cells = splitter_.read_row(input_, line);
    if (cells.size() == 1 && mixes_spacing_ && number == input_.line_number() &&
        line.find('"') == std::string_view::npos) {
      cells = by_spacing_.split(line);
    }
    // Files that were joined repeat their header.
    if (!cells.empty() && !std::ranges::equal(cells, table_.header)) read_cells(cells);
  }

  // "#tag,#other" could be a comment or an edge. CSV has no comments, so below a header it is an
  // edge.
  bool is_marked_data(std::string_view line) {
    skip_spacing(line);
    if (settings_.comments || space_length(line.substr(1)) > 0) return false;
    const Cells cells = splitter_.split(line);
    if (cells.size() < 2) return false;
    if (!table_.header.empty() && !is_spaced_) {
      marked_data_.note(input_);
      return true;
    }
    if (edge_rows_ > 0 || cells[1].starts_with('#') || is_numeric(cells[1]))
      marked_comments_.note(input_);
    return false;
  }

  void read_cells(Cells cells) {
    const auto cell = [&](std::size_t i) {
      return i < cells.size() ? cells[i] : std::string_view();
    };
    const std::string_view from = cell(table_.ends.from);
    const std::string_view to = cell(table_.ends.to);
    if (edge_rows_ == 0 && from == "-" && to == "-") return endless_.note(input_);  // units
    if (table_.delimiter == '|' && is_table_trim(from, to)) return;
    if (from.empty() || to.empty())
      return read_incomplete_row(from.empty() ? to : from, cells.size());
    if (from == "-1" && to == from) check_stray_row(from);
    if (edge_rows_ == 0 && is_listed(from, kSizeWords)) check_stray_row(from);
    if (preamble_.bipartite) {
      graph_.add_edge(fmt::format("L{}", from), fmt::format("R{}", to));
    } else {
      graph_.add_edge(from, to);
    }
    if (edge_rows_++ == 0) width_ = cells.size();
    if (cells.size() != width_ && is_spaced_ && !preamble_.known) ragged_.note(input_);
    if (cells.size() > 2 && cells.back() != "{}" && !graph_.dropped().weights) {
      const bool weights =
          cells.size() == 3 && table_.ends.from + table_.ends.to == 1 && is_numeric(cells[2]);
      (weights && !graph_.dropped().columns ? graph_.dropped().weights : graph_.dropped().columns) =
          true;
    }
  }

  // The rule below a header, as Markdown and databases print it, and psql's closing "(7 rows)".
  bool is_table_trim(std::string_view from, std::string_view to) const {
    if (edge_rows_ == 0) return from.size() > 2 && from.find_first_not_of("-:+") > from.size();
    return to.empty() && is_any_of(from, {"(1 row)", fmt::format("({} rows)", edge_rows_)});
  }

  // Among plain numbers: a size such as "nodes 4", or an end mark such as "EOF" or "-1 -1".
  void check_stray_row(std::string_view name) const {
    if (!is_chosen_ || !is_numbered_) return;
    input_.fail(
        fmt::format("{} is unlike the other names; if this row is a size or an end mark, put '#' "
                    "before it, and otherwise give --columns 1,2",
                    excerpt(name)));
  }

  void read_incomplete_row(std::string_view name, std::size_t width) {
    if (name.empty() || (width > 2 && is_any_of(name, {"total", "sum"})))
      return endless_.note(input_);
    if (width == 1 && edge_rows_ > 0 && lone_.count == 0 && input_.line_is_unended()) {
      input_.fail(
          fmt::format("the file ends within an edge, after {}; is it cut short?", excerpt(name)));
    }
    if (width == 1 && edge_rows_ > 0 && !whole_number(name)) check_stray_row(name);
    if (preamble_.bipartite) input_.fail("a row of a bipartite list needs both ends");
    graph_.add_vertex(name);
    lone_.note(input_);
  }

  void settle_counts(const SampleRow& first) {
    const std::uint64_t n = digits_value(first.cell(0)).value_or(0);
    const auto m = first.cells.size() == 1 ? std::nullopt : digits_value(first.cells.back());
    const auto lowest = graph_.lowest_number_within(n);
    // Published counts are often doubled or halved.
    const bool misstated =
        m > n && first.width == 2 && (m == 2 * edge_rows_ || 2 * m.value_or(0) == edge_rows_);
    // Above names that it cannot number, a count is that of the names, or of the rows.
    const bool fits = lowest || (m ? has_only_words() : n == edge_rows_ || has_only_words());
    const bool adds_up = fits && !table_.is_headless && edge_rows_ > 0 &&
                         (m.value_or(edge_rows_) == edge_rows_ || misstated);
    if (!settings_.header && !adds_up) {
      const std::vector<std::string_view> cells(first.cells.begin(), first.cells.end());
      if (m) return read_cells(cells);
      graph_.add_vertex(cells[0]);
      lone_ = {lone_.count + 1, first.line};
      return;
    }
    // It is no edge if its last number is above every vertex, or if edges have other columns.
    if (!settings_.header && m.value_or(0) <= n &&
        (width_ == std::max<std::size_t>(first.width, 2) || !lowest)) {
      input_.fail_at(first.line,
                     "the first row could be data, or the graph's size; give --header no "
                     "or --header yes");
    }
    has_counts_ = true;
    if (!settings_.header) {
      input_.warn(
          fmt::format("line {} is taken for the counts of vertices and edges; --header settles it",
                      first.line));
    }
    if (!lowest) return;
    graph_.add_numbered_vertices("", *lowest, n);
    declared_edges_ = m;
  }

  // "ROWS COLUMNS ENTRIES", as in a Matrix Market file that lost its banner.
  void check_rectangle() const {
    const Rows rows = table_.data();
    const auto is_within = [&](const SampleRow& row) {
      return digits_value(row.cell(0)) && digits_value(row.cell(1)) &&
             digits_value(row.cell(0)) <= digits_value(rows[0].cell(0)) &&
             digits_value(row.cell(1)) <= digits_value(rows[0].cell(1));
    };
    if (edge_rows_ < 4 || has_counts_ || rows[0].width != 3 ||
        digits_value(rows[0].cell(2)) != edge_rows_ - 1 || !std::ranges::all_of(rows, is_within))
      return;
    input_.fail_at(rows[0].line,
                   "the first row could be an edge, or the size of a matrix that is not square; "
                   "give --header no for an edge, or put '% bip' in the row's place to read rows "
                   "and columns as two sides");
  }

  bool has_only_words() {
    const NameTable& names = graph_.table();
    for (Vertex v = 0; v < names.size(); ++v) {
      if (names.number(v)) return false;
    }
    return true;
  }

  void add_konect_vertices() {
    if (preamble_.bipartite) {
      input_.warn(
          "both sides of this bipartite list count from 1; they are named L1, L2, ... and R1, R2, "
          "...");
      graph_.add_numbered_vertices("L", 1, preamble_.left);
      graph_.add_numbered_vertices("R", 1, preamble_.right);
    } else if (preamble_.left > graph_.table().size() &&
               graph_.lowest_number_within(preamble_.left) == 1) {
      graph_.add_numbered_vertices("", 1, preamble_.left);
    }
  }

  // A first row of words that no other row mentions may be a header of unknown names.
  void check_headless() {
    const SampleRow& first = table_.data().front();
    if (edge_rows_ == 0 && !has_counts_) {
      input_.fail_at(first.line,
                     fmt::format("expected an edge's two ends, found {}; if another character "
                                 "separates them, give --delimiter, or else --format",
                                 excerpt(first.text)));
    }
    const std::string_view from = first.cell(table_.ends.from);
    const std::string_view to = first.cell(table_.ends.to);
    if (!table_.may_have_header || edge_rows_ < 2 || from.empty() || to.empty()) return;
    const auto at_first_row = [](Edge edge) { return edge.first < 2 || edge.second < 2; };
    if (std::ranges::count_if(graph_.edges().kept(), at_first_row) > 1) return;
    const auto doubt =
        fmt::format("{} and {} appear in no other row, so this could be a header or an edge",
                    excerpt(from), excerpt(to));
    // Tables commonly have one, and lists seldom do.
    if (!is_spaced_) input_.fail_at(first.line, doubt + "; give --header yes or --header no");
    input_.doubt(fmt::format("line {}: {}; it is read as an edge, unless you give --header yes",
                             first.line, doubt));
  }

  void report_layout() const {
    if (table_.titles > 0) {
      input_.warn(fmt::format("skipped {} above the table, from {} on; --header no reads every row",
                              counted(table_.titles, "row"), excerpt(table_.rows[0].cells[0])));
    }
    if (!table_.header_is_guessed) return;
    const auto said = fmt::format("line {} is taken for a header; --header settles it",
                                  table_.rows[table_.titles].line);
    table_.header_is_doubtful ? input_.doubt(said) : input_.warn(said);
  }

  void describe() const {
    if (table_.is_headless ||
        (settings_.delimiter && settings_.header && !settings_.columns.empty()))
      return;
    const std::string first =
        !table_.header.empty() ? fmt::format("a header in line {}", table_.rows[table_.titles].line)
        : has_counts_          ? fmt::format("its size in line {}", table_.rows[0].line)
                               : "no header";
    input_.reading.guessed = fmt::format(
        "an edge list, {}, with {} and the ends in columns {} and {}",
        split_phrase(table_.delimiter), first, table_.ends.from + 1, table_.ends.to + 1);
  }

  void report() {
    const std::size_t n = graph_.table().size();
    if (const auto declared = preamble_.named_vertices; declared && *declared != n) {
      input_.warn(fmt::format("the header declares {}, but the file names {}",
                              counted(*declared, "node"), n));
    }
    if (n == 0 && !preamble_.known) input_.warn("there are no rows below the header");
    const char* confirm = is_chosen_ ? "--columns 1,2 confirms the reading" : "";
    if (preamble_.named_vertices != n)
      lone_.report(input_, "only one end is given; read as a vertex, without an edge", confirm);
    endless_.report(input_, "skipped, since it holds no edge");
    ragged_.report(input_,
                   "the number of columns changes, and only two are read; if rows list neighbours, "
                   "give --format adjacency-list or metis; if names have spaces, give --delimiter",
                   confirm);
    marked_data_.report(input_, "read as an edge", "if it is a comment, give --comments '#%'");
    marked_comments_.report(input_, "skipped as a comment",
                            "if it is an edge, give --comments none");
  }

  TextInput& input_;
  const Table& table_;
  const ReadSettings& settings_ = input_.settings();
  const ListPreamble& preamble_ = table_.preamble;
  // Lists without a header mix tabs and spaces freely, unless their names have spaces.
  const bool mixes_spacing_ =
      table_.delimiter == '\t' && table_.header.empty() && !settings_.delimiter &&
      std::ranges::none_of(table_.rows, [](const SampleRow& row) {
        return row.width > 1 && row.cells[0].find(' ') != std::string::npos &&
               !is_numeric(row.cell(1));
      });
  const bool is_spaced_ = table_.is_spaced();
  const bool is_chosen_ = !table_.is_headless && table_.header.empty() && settings_.columns.empty();
  const bool is_numbered_ = std::ranges::all_of(table_.data(), [](const SampleRow& row) {
    return row.width == 1 ||
           ((digits_value(row.cell(0)) || is_listed(row.cell(0), kSizeWords)) &&
            digits_value(row.cell(1))) ||
           (row.cell(0) == "-1" && row.cell(1) == "-1");
  });
  RowSplitter splitter_{table_.delimiter};
  RowSplitter by_spacing_{' '};
  const bool pairs_are_edges_ =
      table_.ends.from == 0 && table_.ends.to == 1 && !preamble_.bipartite;
  NamedEdges graph_{input_};
  bool has_counts_ = false;
  std::optional<std::uint64_t> declared_edges_;
  std::uint64_t edge_rows_ = 0;
  std::size_t width_ = 0;
  OddRows lone_;
  OddRows endless_;
  OddRows ragged_;
  OddRows marked_data_;
  OddRows marked_comments_;
};

}  // namespace

Graph read_edge_list(TextInput& input, const Table& table) {
  return EdgeListReader(input, table).read();
}

}  // namespace grundy
