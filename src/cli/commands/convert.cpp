#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "cli/commands.hpp"
#include "cli/graph_input.hpp"
#include "cli/terminal.hpp"
#include "grundy/formats/format_table.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/formats/tables/table_writers.hpp"
#include "grundy/formats/text/text_input.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy::cli {
namespace {

// Takes the place of the old file only once it is whole. A pipe or a device is written directly.
class ConvertedFile {
 public:
  explicit ConvertedFile(const std::string& path) : name_(path), target_(path) {
    std::error_code ignored;
    const auto status = std::filesystem::status(target_, ignored);
    if (is_regular_file(status)) target_ = std::filesystem::canonical(target_);
    if (is_regular_file(status) || !exists(status)) {
      draft_ = fmt::format("{}.{}.part", target_.string(), getpid());
    }
    out_.open(draft_.empty() ? target_ : draft_, std::ios::binary);
    if (!out_) fail({errno, std::generic_category()});
    if (is_regular_file(status))
      std::filesystem::permissions(draft_, status.permissions(), ignored);
  }

  ~ConvertedFile() {
    std::error_code ignored;
    if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
  }

  std::ostream& out() { return out_; }

  void commit() {
    out_.close();
    if (!out_) fail({errno, std::generic_category()});
    std::error_code error;
    if (!draft_.empty()) std::filesystem::rename(draft_, target_, error);
    if (error) fail(error);
  }

 private:
  [[noreturn]] void fail(std::error_code error) const {
    throw InputError(fmt::format("{}: cannot write it: {}", name_, error.message()));
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  std::ofstream out_;
};

const Format& output_format(const Arguments& arguments, const std::string& path) {
  if (without_compression_ending(path) != path) {
    throw InputError(path +
                     ": output is not packed; leave the name out, and pipe it to gzip or xz");
  }
  if (const auto name = arguments.text("to")) return as_writable(find_format(*name));
  if (const Format* format = format_of_path(path)) return as_writable(*format);
  throw InputError("name the output's format with --to, or give a file with a known extension");
}

// What the output cannot carry as it was, if anything.
std::string loss_of_names(const Graph& graph, const Format& format) {
  const bool is_sheet = format.name == "csv" || format.name == "tsv";
  const bool is_list = format.name == "edge-list" || format.name == "adjacency-list";
  if (format.name == "ncol" && !fits_ncol(graph)) {
    return "NCOL cannot hold a vertex without edges or a name that needs quotes, so this is an "
           "edge list that igraph does not read; write graphml or gml for it";
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    const std::string name = graph.name(v);
    if (format.first_number && name != std::to_string(*format.first_number + v)) {
      return fmt::format(
          "{} has no vertex names: vertices are numbered from {} in order, so {} becomes {}",
          format.name, *format.first_number, excerpt(name), *format.first_number + v);
    }
    if (is_list && (name.find('#') != std::string::npos || is_quoted_in_lists(name))) {
      return fmt::format(
          "NetworkX reads no name like {} in this format; write graphml or gml for it",
          excerpt(name));
    }
    if (is_sheet && name.find_first_of("=+-@") == 0 && !is_numeric(name)) {
      return fmt::format(
          "a spreadsheet would take the name {} for a formula; import the columns as text",
          excerpt(name));
    }
  }
  return "";
}

// The graph to write.
Graph derived(Graph graph, const Arguments& arguments) {
  const bool complement = arguments.has("complement");
  if (!complement && !arguments.has("line-graph")) return graph;
  const auto require = [&](double count, std::uint64_t most, const std::string& what) {
    if (count <= static_cast<double>(most)) return;
    throw InputError(
        fmt::format("{}: its {} would have {:.0f} {}, and the limit is {}; --max-{} sets another",
                    display_name(arguments.text("GRAPH").value_or("-")),
                    complement ? "complement" : "line graph", count, what, most, what));
  };
  require(complement ? complement_edge_count(graph) : line_graph_edge_count(graph),
          arguments.count("max-edges", 0, UINT64_MAX).value_or(kMostDerivedEdges), "edges");
  if (complement) return complement_graph(graph);
  require(static_cast<double>(graph.m()),
          arguments.count("max-vertices", 0, UINT64_MAX).value_or(ReadSettings().max_vertices),
          "vertices");
  return line_graph(graph);
}

void convert_graphs(GraphReader& reader, const Arguments& arguments, const Format& format,
                    std::ostream& out) {
  const auto index = arguments.count("index", 0, UINT64_MAX);
  auto graph = reader.next();
  for (std::uint64_t i = 0; graph && i < index.value_or(0); ++i) graph = reader.next();
  if (!graph && (index || !format.holds_many)) {
    throw InputError(
        fmt::format("the input has no graph of index {}, counting from 0", index.value_or(0)));
  }
  if (!index && !format.holds_many && reader.next()) {
    throw InputError(
        fmt::format("the input holds several graphs, and {} holds one; choose it with "
                    "--index, or write graph6, sparse6 or gml",
                    format.name));
  }
  for (bool warned = false; graph && out; graph = index ? std::nullopt : reader.next()) {
    const Graph written = derived(std::move(*graph), arguments);
    if (const std::string loss = warned ? "" : loss_of_names(written, format); !loss.empty()) {
      warn(loss);
      warned = true;
    }
    format.write(out, written);
  }
}

int run_convert(const Arguments& arguments) {
  const std::string input = arguments.text("GRAPH").value_or("-");
  const std::string output = arguments.text("OUTPUT").value_or("-");
  const Format& format = output_format(arguments, output);
  if (arguments.has("complement") && arguments.has("line-graph")) {
    throw InputError(
        "give --complement or --line-graph, not both; pipe one convert to another in the order "
        "that you mean");
  }
  std::error_code ignored;
  if (input != "-" && std::filesystem::equivalent(input, output, ignored)) {
    throw InputError(output + ": it is the input too, whose weights and comments would be lost");
  }
  GraphReader reader(input, read_options(arguments));
  if (output == "-") {
    convert_graphs(reader, arguments, format, std::cout);
  } else {
    ConvertedFile file(output);
    convert_graphs(reader, arguments, format, file.out());
    file.commit();
  }
  return kExitOk;
}

}  // namespace

Command convert_command() {
  std::string formats;
  for (const auto name : writable_formats())
    formats += fmt::format("{}{}", formats.empty() ? "" : ", ", name);
  return {.name = "convert",
          .summary = "write a graph in another format, or its complement or line graph",
          .examples = {"grundy convert network.graphml network.col",
                       "grundy convert graph.col --to graph6",
                       "grundy convert all.g6 third.csv --index 2",
                       "nauty-geng 6 | grundy convert - --complement --to graph6"},
          .positionals = {graph_positional(),
                          {.name = "OUTPUT",
                           .help = "the file to write (default: standard output)",
                           .required = false}},
          .flags = with_read_flags(
              {{"to", "NAME", "the output's format (default: by its extension): " + formats},
               {"index", "I", "write only this graph of a file of many, counting from 0"},
               {"complement", "", "write the complement of each graph"},
               {"line-graph", "",
                "write the line graph of each graph; the edge from a to b is named a-b"}}),
          .run = run_convert};
}

}  // namespace grundy::cli
