#include <algorithm>
#include <iostream>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/graph_input.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/json.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/invariants/invariants.hpp"

namespace grundy::cli {
namespace {

struct GraphSummary {
  Vertex min_degree = 0;
  double mean_degree = 0;
  Vertex isolated = 0;
  Vertex components = 0;
  Vertex largest_component = 0;
  Vertex degeneracy = 0;
};

GraphSummary summarize_graph(const Graph& graph) {
  GraphSummary summary{.min_degree = graph.max_degree(), .degeneracy = degeneracy(graph).d};
  for (Vertex v = 0; v < graph.n(); ++v) {
    summary.min_degree = std::min(summary.min_degree, graph.degree(v));
    summary.isolated += graph.degree(v) == 0;
  }
  if (graph.n() > 0) summary.mean_degree = 2.0 * static_cast<double>(graph.m()) / graph.n();
  for (const Vertex size : component_sizes(graph)) {
    ++summary.components;
    summary.largest_component = std::max(summary.largest_component, size);
  }
  return summary;
}

std::string summary_as_json(const Graph& graph, const GraphReader& reader) {
  const GraphSummary summary = summarize_graph(graph);
  Json record{{"schema", 1},
              {"format", reader.format()},
              {"n", graph.n()},
              {"m", graph.m()},
              {"min_degree", summary.min_degree},
              {"mean_degree", summary.mean_degree},
              {"max_degree", graph.max_degree()},
              {"degeneracy", summary.degeneracy},
              {"components", summary.components},
              {"largest_component", summary.largest_component},
              {"isolated", summary.isolated}};
  if (!reader.read_as().empty()) record["read_as"] = reader.read_as();
  if (!reader.doubt().empty()) record["doubt"] = reader.doubt();
  return to_line(record);
}

std::string summary_as_text(const Graph& graph, const GraphReader& reader) {
  const GraphSummary summary = summarize_graph(graph);
  const std::string read_as = reader.read_as();
  return fmt::format(
      "format      {}\n{}"
      "vertices    {} ({} isolated)\n"
      "edges       {}\n"
      "degrees     {} to {}, mean {:.2f}\n"
      "degeneracy  {}\n"
      "components  {} (largest: {})",
      reader.format(), read_as.empty() ? "" : "read as     " + printable(read_as) + "\n", graph.n(),
      summary.isolated, graph.m(), summary.min_degree, graph.max_degree(), summary.mean_degree,
      summary.degeneracy, summary.components, summary.largest_component);
}

int run_info(const Arguments& arguments) {
  ReadOptions options = read_options(arguments);
  options.tell = nullptr;  // the summary has that line
  GraphReader reader(arguments.text("GRAPH").value_or("-"), options);
  const bool json = arguments.has("json");
  for (bool first = true; const auto graph = reader.next(); first = false) {
    if (!json && !first) std::cout << '\n';
    std::cout << (json ? summary_as_json : summary_as_text)(*graph, reader) << '\n';
  }
  return kExitOk;
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "show a graph's format, size, degrees, degeneracy and components",
          .examples = {"grundy info graph.col", "grundy info clashes.csv --columns exam,other",
                       "grundy info download.zip --member roads.mtx",
                       "nauty-geng 5 | grundy info - --json"},
          .positionals = {graph_positional()},
          .flags = with_read_flags({{"json", "", "print one JSON object for each graph"}}),
          .run = run_info};
}

}  // namespace grundy::cli
