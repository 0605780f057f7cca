#include "grundy/formats/format_table.hpp"

#include <utility>

#include <fmt/core.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/formats/tables/adjacency_list.hpp"
#include "grundy/formats/tables/edge_list.hpp"
#include "grundy/formats/tables/table_writers.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

template <Graph (*Read)(TextInput&)>
GraphSource one_graph(TextInput& input) {
  return [&input, done = false]() mutable -> std::optional<Graph> {
    if (std::exchange(done, true)) return std::nullopt;
    return Read(input);
  };
}

constexpr Format kFormats[] = {
    {"dimacs", "col clq dimacs", one_graph<read_dimacs>, write_dimacs, 1},
    {"dimacs-binary", "b", one_graph<read_dimacs_binary>, write_dimacs_binary, 1},
    {"pace", "gr", one_graph<read_dimacs>, write_pace, 1},
    {"graph6", "g6 graph6 d6", open_graph6, write_graph6, 0, true},
    {"sparse6", "s6 sparse6", open_graph6, write_sparse6, 0, true},
    {"metis", "graph metis mgraph chaco", one_graph<read_metis>, write_metis, 1},
    {"matrix-market", "mtx mm", one_graph<read_matrix_market>, write_matrix_market, 1},
    {"edge-list", "edges edgelist el ncol", one_graph<read_edge_list>, write_edge_list},
    {"csv", "csv", one_graph<read_edge_list>, write_csv},
    {"tsv", "tsv", one_graph<read_edge_list>, write_tsv},
    {"adjacency-list", "adjlist", one_graph<read_adjacency_list>, write_adjacency_list},
    {"graphml", "graphml", open_graphml, write_graphml},
    {"gml", "gml", open_gml, write_gml, std::nullopt, true},
};

const Format* format_of_extension(std::string_view extension) {
  for (const Format& format : kFormats) {
    for (std::string_view rest = format.extensions; !rest.empty();) {
      if (same_word(take_word(rest), extension)) return &format;
    }
  }
  return nullptr;
}

}  // namespace

std::span<const Format> format_table() { return kFormats; }

const Format& find_format(std::string_view name) {
  for (const Format& format : kFormats) {
    if (same_word(format.name, name)) return format;
  }
  if (const Format* format = format_of_extension(name)) return *format;
  throw InputError(
      fmt::format("unknown format {}; {}", excerpt(name), suggest(name, writable_formats())));
}

const Format* format_of_path(std::string_view path) {
  std::string name = lower_case(path);
  if (name.ends_with(".gz") || name.ends_with(".xz")) name.resize(name.size() - 3);
  const auto dot = name.rfind('.');
  return dot == std::string::npos ? nullptr : format_of_extension(name.substr(dot + 1));
}

std::vector<std::string_view> writable_formats() {
  std::vector<std::string_view> names;
  for (const Format& format : kFormats) names.push_back(format.name);
  return names;
}

void write_graph(std::ostream& out, const Graph& graph, std::string_view format) {
  find_format(format).write(out, graph);
}

}  // namespace grundy
