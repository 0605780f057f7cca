#include "grundy/formats/format_table.hpp"

#include <utility>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/formats/tables/table.hpp"
#include "grundy/formats/tables/table_writers.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

template <Graph (*Read)(TextInput&)>
GraphSource one_graph(TextInput& input) {
  return only_graph([&input] { return Read(input); });
}

constexpr Format kFormats[] = {
    {"dimacs", "col clq dimacs", one_graph<read_dimacs>, write_dimacs, 1},
    {"dimacs-binary", "b", one_graph<read_dimacs_binary>, write_dimacs_binary, 1},
    {"pace", "gr", one_graph<read_dimacs>, write_pace, 1},
    {"graph6", "g6 graph6 d6", open_graph6, write_graph6, 0, true},
    {"sparse6", "s6 sparse6", open_graph6, write_sparse6, 0, true},
    {"metis", "graph metis mgraph chaco", one_graph<read_metis>, write_metis, 1},
    {"matrix-market", "mtx mm", one_graph<read_matrix_market>, write_matrix_market, 1},
    {"edge-list", "edges edgelist el", open_table, write_edge_list},
    {"csv", "csv", open_table, write_csv},
    {"tsv", "tsv", open_table, write_tsv},
    {"ncol", "ncol", open_table, write_ncol},
    {"pairs", "", open_table, write_pairs, 0},
    {"adjacency-list", "adjlist", open_table, write_adjacency_list},
    {"adjacency-matrix", "", open_table},
    {"two-mode-matrix", "", open_table},
    {"edge-index", "", open_table},
    {"graphml", "graphml", open_graphml, write_graphml, std::nullopt, false, true},
    {"gml", "gml", open_gml, write_gml, std::nullopt, true, true},
    {.name = "gexf", .extensions = "gexf", .open = one_graph<read_gexf>, .has_attributes = true},
    {.name = "pajek", .extensions = "net paj", .open = open_pajek, .has_attributes = true},
    {.name = "node-link",
     .extensions = "json",
     .open = one_graph<read_node_link>,
     .has_attributes = true},
    {"tsplib", "", one_graph<read_tsplib>},
};

const Format* format_of_extension(std::string_view extension) {
  for (const Format& format : kFormats) {
    if (is_listed(extension, format.extensions)) return &format;
  }
  return nullptr;
}

}  // namespace

GraphSource only_graph(std::function<Graph()> read) {
  return [read = std::move(read), done = false]() mutable -> std::optional<Graph> {
    if (std::exchange(done, true)) return std::nullopt;
    return read();
  };
}

std::span<const Format> format_table() { return kFormats; }

const Format& find_format(std::string_view name) {
  for (const Format& format : kFormats) {
    if (same_word(format.name, name)) return format;
  }
  if (const Format* format = format_of_extension(name)) return *format;
  std::vector<std::string_view> names;
  for (const Format& format : kFormats) names.push_back(format.name);
  throw InputError(fmt::format("unknown format {}; {}", excerpt(name), suggest(name, names)));
}

const Format& as_writable(const Format& format) {
  // The table's own row, which outlives any copy.
  if (format.write != nullptr) return find_format(format.name);
  throw InputError(
      fmt::format("{} is read, but not written; graphml and gml hold any graph", format.name));
}

std::string_view without_compression_ending(std::string_view path) {
  const auto dot = path.rfind('.');
  const bool packed =
      dot != std::string_view::npos && is_any_of(path.substr(dot), {".gz", ".bz2", ".xz", ".zst"});
  return packed ? path.substr(0, dot) : path;
}

const Format* format_of_path(std::string_view path) {
  const std::string_view name = without_compression_ending(path);
  const auto dot = name.rfind('.');
  return dot == std::string_view::npos ? nullptr : format_of_extension(name.substr(dot + 1));
}

std::vector<std::string_view> writable_formats() {
  std::vector<std::string_view> names;
  for (const Format& format : kFormats) {
    if (format.write != nullptr) names.push_back(format.name);
  }
  return names;
}

void write_graph(std::ostream& out, const Graph& graph, std::string_view format) {
  as_writable(find_format(format)).write(out, graph);
}

}  // namespace grundy
