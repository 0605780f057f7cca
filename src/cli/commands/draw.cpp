#include <iostream>
#include <limits>

#include <fmt/format.h>
#include <sys/mman.h>

#include "cli/commands.hpp"
#include "cli/graph_input.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/records/record_file.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/witness_dot.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy::cli {
namespace {

// Keeps the item with the wanted index. A lone item goes with every index.
template <class Item>
class IndexedChoice {
 public:
  explicit IndexedChoice(std::optional<std::uint64_t> index) : index_(index) {}

  void offer(Item item) {
    if (offered_ == 0 || offered_ == index_) chosen_ = std::move(item);
    ++offered_;
  }

  bool lone() const { return offered_ == 1; }

  const Item& chosen(const std::string& path, std::string_view items) const {
    if (offered_ == 0) throw InputError(fmt::format("{} has no {}", path, items));
    if (!lone() && index_.value_or(offered_) >= offered_) {
      throw InputError(fmt::format("{} has {} {}: choose one with --index, from 0 to {}", path,
                                   offered_, items, offered_ - 1));
    }
    return chosen_;
  }

 private:
  std::optional<std::uint64_t> index_;
  std::uint64_t offered_ = 0;
  Item chosen_;
};

std::optional<WitnessLayout> asked_layout(const Arguments& arguments) {
  const auto name = arguments.text("layout");
  return name ? std::optional(layout_named(*name)) : std::nullopt;
}

std::string picture_format(const std::filesystem::path& out) {
  for (const char* format : {"svg", "png", "pdf", "dot"}) {
    if (out.extension() == std::string(".") + format) return format;
  }
  throw InputError("--out: '" + out.string() + "' must end in .svg, .png, .pdf or .dot");
}

std::string picture_of(const std::string& dot, const std::string& format) {
  if (format == "dot") return dot;
  if (!find_program("dot"))
    throw InputError(
        "a picture needs 'dot', from the Debian package graphviz; a .dot file does not");
  const Descriptor source(memfd_create("witness", 0));
  if (!source || !write_all(source, dot)) throw FileError("write", "the drawing");
  std::vector<std::string> words = {"dot", "-T" + format, fmt::format("/dev/fd/{}", source.get())};
  if (format == "png") words.emplace_back("-Gdpi=160");
  return output_of(words);
}

// The vertices to colour: all, or those of the witness that `greedy` has shrunk.
std::vector<Vertex> order_to_draw(const Graph& graph, const Json& record) {
  const VertexIndex vertices(graph);
  return is_overview(record) && record.contains("witness")
             ? members_of(witness_of_record(vertices, record))
             : vertices(record["order"]);
}

int run_draw(const Arguments& arguments) {
  const std::string graph_path = arguments.all("GRAPH").front();
  const std::string record_path = arguments.all("RECORD").front();
  if (graph_path == "-" && record_path == "-")
    throw InputError("GRAPH and RECORD cannot both be standard input");
  const auto layout = asked_layout(arguments);
  const auto out = arguments.text("out");
  const std::string format = out ? picture_format(*out) : "dot";
  const auto index = arguments.count("index", 0, std::numeric_limits<std::uint64_t>::max());

  IndexedChoice<Graph> graphs(index);
  GraphReader reader(graph_path, read_options(arguments));
  while (auto next = reader.next()) graphs.offer(std::move(*next));
  IndexedChoice<Json> records(index);
  for_each_record(record_path, [&](const Json& next) { records.offer(next); });
  if (graphs.lone() && records.lone() && index > 0U)
    throw InputError("--index: there is only one graph and one record");
  const Graph& graph = graphs.chosen(graph_path, "graphs");
  const Json& record = records.chosen(record_path, "records");

  if (!record.contains("order"))
    throw InputError(record_path + ": the record has no order, and so no witness to draw");
  const RecordVerdict verdict = verify_record(graph, record);
  if (!verdict.holds) {
    say(fmt::format("{} does not hold on {}: {}", record_path, graph_path, verdict.reason));
    return kExitFailed;
  }
  const Problem problem = problem_of_record(record);
  const Support support = support_of(graph, order_to_draw(graph, record), problem);
  const std::string dot =
      witness_dot(graph, support, problem, layout.value_or(readable_layout(support)));
  if (out) {
    save_file(*out, picture_of(dot, format));
  } else {
    std::cout << dot;
  }
  return kExitOk;
}

}  // namespace

Command draw_command() {
  return {.name = "draw",
          .summary = "draw the witness of a record's lower bound",
          .examples = {"grundy solve graph.col --json | grundy draw graph.col - --out witness.svg"},
          .positionals = {graph_positional(),
                          {"RECORD", "a record with an order; - for standard input"}},
          .flags = with_read_flags(
              {{"out", "FILE", "a .svg, .png, .pdf or .dot file (default: DOT on standard output)"},
               {"layout", "NAME", "graph or table (default: graph, unless it has too many edges)"},
               {"index", "N", "which graph and record of files that hold many, from 0"}}),
          .run = run_draw,
          .details =
              "Shows only the vertices and edges that force the colours. Pictures need Graphviz."};
}

}  // namespace grundy::cli
