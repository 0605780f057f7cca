#include "grundy/certificate/witness_dot.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/printable.hpp"

namespace grundy {
namespace {

constexpr std::size_t kMostDrawnEdges = 70;
constexpr std::size_t kMostRoutedEdges = 200;
constexpr std::size_t kMostTableRows = 200;
constexpr std::size_t kBlockRows = 40;
constexpr std::size_t kLongestDrawnName = 40;

// After Paul Tol's light scheme, made for black text and colour-blind readers. It repeats after
// nine colours, so the position and the number tell a colour, and the shade only helps.
constexpr std::array kClassFills = {"#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#99DDFF",
                                    "#44BB99", "#BBCC33", "#BBBBBB", "#AAAA00"};

const char* fill_of(std::size_t index) { return kClassFills[index % kClassFills.size()]; }

// For an HTML-like label, where Graphviz reads markup and also \N and its like.
std::string label_text(const Graph& graph, Vertex v) {
  std::string text;
  std::size_t characters = 0;
  for (const char c : printable(graph.name(v))) {
    const bool continues = (static_cast<unsigned char>(c) & 0xC0) == 0x80;
    if (!continues && ++characters > kLongestDrawnName) return text + "…";
    if (std::string_view("&<>\"'[]").find(c) != std::string_view::npos) {
      text += fmt::format("&#{};", static_cast<int>(c));
    } else {
      text.append(c == '\\' ? 2 : 1, c);
    }
  }
  return text.empty() ? " " : text;
}

std::size_t dominators_in(const std::vector<SupportedVertex>& color_class) {
  return std::ranges::count_if(color_class, &SupportedVertex::dominator);
}

std::size_t supporting_edges(const Support& support) {
  std::size_t edges = 0;
  for (std::size_t index = 0; index < support.size(); ++index) {
    edges += index * dominators_in(support[index]);
  }
  return edges;
}

// Room for the longest name in each place of the largest class.
double row_inches(const Graph& graph, const Support& support) {
  std::size_t places = support.size() / 2;
  std::size_t longest = 0;
  for (const auto& color_class : support) {
    places = std::max(places, color_class.size());
    for (const auto& member : color_class) {
      longest = std::max(longest, std::min(graph.name(member.vertex).size(), kLongestDrawnName));
    }
  }
  return static_cast<double>(places) * (0.35 + 0.09 * static_cast<double>(longest));
}

// Routing a thousand edges takes dot a minute, so past a limit the vertices stand evenly in rows
// and the edges are straight and thin.
std::string as_graph(const Graph& graph, const Support& support) {
  const bool routed = supporting_edges(support) <= kMostRoutedEdges;
  const double width = row_inches(graph, support);
  const auto place = [&](double x, std::size_t index) {
    return routed ? ""
                  : fmt::format(", pos=\"{:.2f},{:.2f}!\"", x, 0.5 * static_cast<double>(index));
  };
  std::string dot = fmt::format(
      "  graph [{}];\n"
      "  node [shape=box, style=\"rounded,filled\", width=0.36, height=0.3, "
      "margin=\"0.07,0.03\"];\n"
      "  edge [penwidth={}];\n",
      routed ? "nodesep=0.12, ranksep=0.4" : "layout=neato, outputorder=edgesfirst",
      routed ? 1.4 : 0.4);
  std::string edges;
  for (std::size_t index = support.size(); index-- > 0;) {
    dot += fmt::format(
        "  {{ rank=same;\n    colour{0} [shape=plaintext, style=\"\", label=\"colour {0}\"{1}];\n",
        index + 1, place(-0.5, index));
    if (index > 0) {
      edges += fmt::format("  colour{} -- colour{} [style=invis, weight=100];\n", index + 1, index);
    }
    const double step = width / static_cast<double>(support[index].size());
    double x = -step / 2;
    for (const auto& [vertex, dominator, supporters, reached_from] : support[index]) {
      x += step;
      dot += fmt::format("    v{} [label=<{}>, fillcolor=\"{}\", penwidth={}{}];\n", vertex,
                         label_text(graph, vertex), fill_of(index), dominator ? 1.8 : 0,
                         place(x, index));
      for (std::size_t lower = 0; lower < supporters.size(); ++lower) {
        edges += fmt::format("  v{} -- v{} [color=\"{}\"];\n", vertex, supporters[lower],
                             fill_of(lower));
      }
      if (reached_from) {
        edges += fmt::format("  v{} -- v{} [style=dashed];\n", *reached_from, vertex);
      }
    }
    dot += "  }\n";
  }
  return dot + edges;
}

// The most dominators of one class that the table has room for; at least one.
std::size_t rows_for_a_class(const Support& support) {
  std::size_t rows = 0;
  for (std::size_t most = 1; most <= kMostTableRows; ++most) {
    for (const auto& color_class : support) rows += dominators_in(color_class) >= most ? 1 : 0;
    if (rows > kMostTableRows) return std::max<std::size_t>(most - 1, 1);
  }
  return kMostTableRows;
}

struct TableRow {
  std::size_t color = 0;
  std::string cells;  // one for each colour up to its own
  std::string remark;
};

std::vector<TableRow> table_rows(const Graph& graph, const Support& support) {
  const auto cell = [&](Vertex v, std::size_t index, int border) {
    return fmt::format(R"(<td bgcolor="{}" border="{}">{}</td>)", fill_of(index), border,
                       label_text(graph, v));
  };
  std::vector<TableRow> rows;
  const std::size_t most = rows_for_a_class(support);
  for (std::size_t index = support.size(); index-- > 0;) {
    const std::size_t dominators = dominators_in(support[index]);
    for (std::size_t row = 0; row < std::min(dominators, most); ++row) {
      const SupportedVertex& member = support[index][row];
      rows.push_back({index + 1, cell(member.vertex, index, 1)});
      if (member.reached_from)
        rows.back().remark = "after " + label_text(graph, *member.reached_from);
      for (std::size_t lower = 0; lower < index; ++lower) {
        rows.back().cells += cell(member.supporters[lower], lower, 0);
      }
    }
    if (dominators > most) {
      rows.push_back({index + 1, fmt::format(R"(<td colspan="{}" align="left">and {} more</td>)",
                                             index + 1, dominators - most)});
    }
  }
  return rows;
}

// Rows get shorter, so a long table wraps into ever narrower blocks side by side.
std::string as_table(const Graph& graph, const Support& support) {
  const std::vector<TableRow> rows = table_rows(graph, support);
  if (rows.empty()) return "";
  const std::size_t blocks = (rows.size() - 1) / std::max(kBlockRows, support.size()) + 1;
  const std::size_t height = (rows.size() - 1) / blocks + 1;
  std::vector<std::string> lines(height + 1);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t line = i % height;
    const std::size_t width = rows[i - line].color;
    if (line == 0) {
      lines[0] += "<td>colour</td><td>dominator</td>";
      for (std::size_t color = 1; color < width; ++color) {
        lines[0] += fmt::format("<td>{}</td>", color);
      }
      lines[0] += R"(<td width="12"></td>)";
    }
    const bool opens = line == 0 || rows[i - 1].color != rows[i].color;
    lines[line + 1] += fmt::format(R"(<td>{}</td>{}<td colspan="{}" align="left">{}</td>)",
                                   opens ? std::to_string(rows[i].color) : "", rows[i].cells,
                                   width - rows[i].color + 1, rows[i].remark);
  }
  std::string dot = R"(  table [shape=plain, label=<<table border="0" cellpadding="2">)";
  for (const std::string& line : lines) dot += "\n    <tr>" + line + "</tr>";
  return dot + "\n  </table>>];\n";
}

}  // namespace

WitnessLayout layout_named(std::string_view name) {
  if (name == "graph") return WitnessLayout::graph;
  if (name == "table") return WitnessLayout::table;
  throw InputError(fmt::format("the layout '{}' is neither graph nor table", name));
}

WitnessLayout readable_layout(const Support& support) {
  return supporting_edges(support) <= kMostDrawnEdges ? WitnessLayout::graph : WitnessLayout::table;
}

std::string witness_dot(const Graph& graph, const Support& support, Problem problem,
                        WitnessLayout layout) {
  std::size_t vertices = 0;
  for (const auto& color_class : support) vertices += color_class.size();
  const bool table = layout == WitnessLayout::table;
  std::string title(row_of(problem).title);
  title[0] = static_cast<char>(std::toupper(title[0]));
  std::string key = table ? "Each row: a dominator, then its neighbour in each lower colour."
                          : "Outlined: dominators, with an edge to each lower colour.";
  if (has_connected_orders(problem)) {
    key +=
        table ? "<br/>The order starts in colour 1, and reaches the others there after a neighbour."
              : "<br/>Dashed: the edge by which the order reaches a vertex of colour 1.";
  }
  return fmt::format(
      "graph witness {{\n"
      "  graph [fontname=Helvetica, fontsize=11, labelloc=t, pad=0.1,\n"
      "         label=<<b>{} at least {}</b>, forced by {} of {} vertices<br/>{}<br/> >];\n"
      "  node [fontname=Helvetica, fontsize=10];\n"
      "{}}}\n",
      title, support.size(), vertices, graph.n(), key,
      table ? as_table(graph, support) : as_graph(graph, support));
}

}  // namespace grundy
