#include "grundy/formats/tables/edge_list.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/format_table.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_layout.hpp"

namespace grundy {
namespace {

// Rows of one unusual kind, to be told of in one warning.
struct OddRows {
  std::uint64_t count = 0;
  std::uint64_t first_line = 0;

  void note(const TextInput& input) {
    if (count++ == 0) first_line = input.line_number();
  }

  void report(const TextInput& input, std::string_view what) const {
    if (count == 0) return;
    const auto more = count == 1 ? "" : fmt::format(" and {} more", count - 1);
    input.warn(fmt::format("line {}{}: {}", first_line, more, what));
  }
};

class EdgeListReader {
 public:
  explicit EdgeListReader(TextInput& input)
      : input_(input),
        settings_(input.settings()),
        sample_(sample_table(input)),
        preamble_(sample_.preamble),
        layout_(find_layout(input, sample_)),
        splitter_(sample_.delimiter),
        graph_(input) {}

  Graph read() {
    if (sample_.rows.empty() && !preamble_.known)
      input_.fail_at(0, "it holds no edges or vertices");
    checked_vertex_count(
        input_, std::max({preamble_.named_vertices.value_or(0), preamble_.left, preamble_.right}));
    checked_edge_count(input_, preamble_.edges.value_or(0));
    // A first row of one or two numbers waits until the rest shows whether it is an edge.
    const bool may_be_counts = layout_.skipped_lines == 0 && !sample_.rows.empty() &&
                               settings_.header.value_or(!preamble_.known) &&
                               is_row_of_counts(sample_.rows[0].cells);
    const std::uint64_t skipped = may_be_counts ? sample_.rows[0].line : layout_.skipped_lines;
    while (input_.line_number() < skipped && input_.next_line()) {
    }
    while (const auto line = input_.next_line()) {
      if (!read_plain_pair(*line)) read_line(*line);
    }

    declared_edges_ = preamble_.edges;
    if (may_be_counts) settle_counts(sample_.rows[0]);
    if (layout_.header.empty() && !preamble_.known) check_headless();
    add_konect_vertices();
    if (sample_.delimiter == ' ' && !settings_.delimiter && is_named_as_table())
      input_.warn(
          "no comma, semicolon or tab was found, so rows are split at spaces; --delimiter settles "
          "it");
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
    if (!is_plain(from) || from.length == line.size() || line[from.length] != sample_.delimiter)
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
    if (!cells.empty() && !std::ranges::equal(cells, layout_.header)) read_cells(cells);
  }

  // "#tag,#other" could be a comment or an edge. CSV has no comments, so below a header it is an
  // edge.
  bool is_marked_data(std::string_view line) {
    skip_spacing(line);
    if (settings_.comments || space_length(line.substr(1)) > 0) return false;
    const Cells cells = splitter_.split(line);
    if (cells.size() < 2) return false;
    if (!layout_.header.empty() && sample_.delimiter != ' ') {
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
    const std::string_view from = cell(layout_.ends.from);
    const std::string_view to = cell(layout_.ends.to);
    if (edge_rows_ == 0 && from == "-" && to == "-") return endless_.note(input_);  // units
    if (from.empty() || to.empty())
      return read_incomplete_row(from.empty() ? to : from, cells.size());
    if (preamble_.bipartite) {
      graph_.add_edge(fmt::format("L{}", from), fmt::format("R{}", to));
    } else {
      graph_.add_edge(from, to);
    }
    if (edge_rows_++ == 0) width_ = cells.size();
    if (cells.size() != width_ && sample_.delimiter == ' ' && !preamble_.known)
      ragged_.note(input_);
    if (cells.size() > 2 && cells.back() != "{}" && !graph_.dropped().weights) {
      const bool weights =
          cells.size() == 3 && layout_.ends.from + layout_.ends.to == 1 && is_numeric(cells[2]);
      (weights && !graph_.dropped().columns ? graph_.dropped().weights : graph_.dropped().columns) =
          true;
    }
  }

  void read_incomplete_row(std::string_view name, std::size_t width) {
    if (name.empty() || (width > 2 && is_any_of(name, {"total", "sum"})))
      return endless_.note(input_);
    if (width == 1 && edge_rows_ > 0 && lone_.count == 0 && input_.line_is_unended()) {
      input_.fail(
          fmt::format("the file ends within an edge, after {}; is it cut short?", excerpt(name)));
    }
    if (preamble_.bipartite) input_.fail("a row of a bipartite list needs both ends");
    graph_.add_vertex(name);
    lone_.note(input_);
  }

  void settle_counts(const SampleRow& first) {
    const std::uint64_t n = digits_value(first.cell(0)).value_or(0);
    const auto m = digits_value(first.cell(1));
    const auto lowest = graph_.lowest_number_within(n);
    // Published counts are often doubled or halved.
    const bool misstated = m > n && (m == 2 * edge_rows_ || 2 * m.value_or(0) == edge_rows_);
    const bool adds_up =
        lowest && edge_rows_ > 0 && (m.value_or(edge_rows_) == edge_rows_ || misstated);
    if (!settings_.header && !adds_up) {
      const std::vector<std::string_view> cells(first.cells.begin(), first.cells.end());
      if (m) return read_cells(cells);
      graph_.add_vertex(cells[0]);
      lone_ = {lone_.count + 1, first.line};
      return;
    }
    // It is no edge if its second number is above every vertex, or if edges have more columns.
    if (!settings_.header && m.value_or(0) <= n && width_ == 2) {
      input_.fail_at(first.line,
                     "the first row could be data, or the graph's size; give --header no "
                     "or --header yes");
    }
    if (!lowest) return;
    if (!settings_.header) {
      input_.warn(
          fmt::format("line {} is taken for the counts of vertices and edges; --header settles it",
                      first.line));
    }
    graph_.add_numbered_vertices("", *lowest, n);
    declared_edges_ = m;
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
    const SampleRow& first = *std::ranges::find_if(
        sample_.rows, [&](const SampleRow& row) { return row.line > layout_.skipped_lines; });
    if (edge_rows_ == 0 && !declared_edges_) {
      input_.fail_at(first.line,
                     fmt::format("expected an edge's two ends, found {}; if another character "
                                 "separates them, give --delimiter, or else --format",
                                 excerpt(first.cells[0])));
    }
    const std::string_view from = first.cell(layout_.ends.from);
    const std::string_view to = first.cell(layout_.ends.to);
    if (settings_.header || edge_rows_ < 2 || from.empty() || to.empty() || is_numeric(from) ||
        is_numeric(to))
      return;
    const auto at_first_row = [](Edge edge) { return edge.first < 2 || edge.second < 2; };
    if (std::ranges::count_if(graph_.edges().kept(), at_first_row) > 1) return;
    const auto doubt =
        fmt::format("{} and {} appear in no other row, so this could be a header or an edge",
                    excerpt(from), excerpt(to));
    // Only tables commonly have one.
    if (sample_.delimiter != ' ')
      input_.fail_at(first.line, doubt + "; give --header yes or --header no");
    input_.warn(fmt::format("line {}: {}; it is read as an edge, unless you give --header yes",
                            first.line, doubt));
  }

  bool is_named_as_table() const {
    const Format* format = format_of_path(input_.name());
    return edge_rows_ > 0 && format != nullptr && is_any_of(format->name, {"csv", "tsv"});
  }

  void report() {
    const std::size_t n = graph_.table().size();
    if (const auto declared = preamble_.named_vertices; declared && *declared != n) {
      input_.warn(fmt::format("the header declares {}, but the file names {}",
                              counted(*declared, "node"), n));
    }
    if (n == 0 && !preamble_.known) input_.warn("there are no rows below the header");
    if (preamble_.named_vertices != n)
      lone_.report(input_, "only one end is given; read as a vertex, without an edge");
    endless_.report(input_, "skipped, since it holds no edge");
    ragged_.report(input_,
                   "the number of columns changes, and only two are read; if rows list neighbours, "
                   "give --format adjacency-list or metis; if names have spaces, give --delimiter");
    marked_data_.report(input_, "read as an edge; if it is a comment, give --comments '#%'");
    marked_comments_.report(input_, "skipped as a comment; if it is an edge, give --comments none");
  }

  TextInput& input_;
  const ReadSettings& settings_;
  const TableSample sample_;
  const ListPreamble& preamble_;
  const TableLayout layout_;
  RowSplitter splitter_;
  RowSplitter by_spacing_{' '};
  // Lists without a header mix tabs and spaces freely.
  const bool mixes_spacing_ =
      sample_.delimiter == '\t' && layout_.header.empty() && !settings_.delimiter;
  const bool pairs_are_edges_ =
      layout_.ends.from == 0 && layout_.ends.to == 1 && !preamble_.bipartite;
  NamedEdges graph_;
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

Graph read_edge_list(TextInput& input) { return EdgeListReader(input).read(); }

}  // namespace grundy
