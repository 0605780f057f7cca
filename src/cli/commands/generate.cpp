#include <fstream>
#include <iostream>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "grundy/catalog/records/bicliques_json.hpp"
#include "grundy/formats/format_table.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy::cli {
namespace {

constexpr std::uint64_t kAnySeed = ~std::uint64_t{0};

// `seed` and `count` may be typed like the family's own parameters, as in a config.
GeneratorArguments take_parameters(Arguments& arguments) {
  GeneratorArguments parameters;
  for (const std::string& word : arguments.all("PARAMETER")) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos)
      throw InputError(fmt::format("expected key=value, not '{}'", word));
    const std::string key = word.substr(0, equals);
    const std::string text = word.substr(equals + 1);
    const bool flag = key == "seed" || key == "count";
    if (flag ? arguments.has(key) : parameters.contains(key))
      throw InputError(fmt::format("'{}' is given twice", key));
    if (flag) {
      arguments.set(key, {text});
    } else if (const auto value = parse_real(text)) {
      parameters[key] = *value;
    } else {
      throw InputError(fmt::format("{}: expected a number, not '{}'", key, text));
    }
  }
  return parameters;
}

// The vertices are named as a reader of the format will name them.
void write_bicliques(const std::string& path, const Instance& instance, bool from_zero) {
  const Graph names(instance.graph.n(), {}, VertexNames(from_zero ? 0 : 1));
  std::ofstream out(path);
  out << to_line({{"bicliques",
                   bicliques_to_json(names, instance.bicliques.value_or(std::vector<Biclique>()))}})
      << std::endl;
  if (!out) throw InputError(path + ": cannot be written");
}

int run_generate(const Arguments& typed) {
  Arguments arguments = typed;
  const Generator& generator = find_generator(arguments.all("FAMILY").front());
  const GeneratorArguments parameters = take_parameters(arguments);
  const std::uint64_t seed = arguments.count("seed", 0, kAnySeed).value_or(1);
  const std::uint64_t count = arguments.count("count", 1, kAnySeed).value_or(1);
  const std::string_view format =
      find_format(arguments.text("format").value_or(count > 1 ? "graph6" : "dimacs")).name;
  const bool stream_format = format == "graph6" || format == "sparse6";
  if (count > 1 && !stream_format)
    throw InputError("only graph6 and sparse6 hold more than one graph");
  const auto bicliques_path = arguments.text("bicliques");
  if (bicliques_path && (!generator.plants_bicliques || count > 1)) {
    throw InputError("--bicliques needs one graph of a family that plants bicliques");
  }
  if (bicliques_path && !stream_format && format != "dimacs") {
    throw InputError("--bicliques needs --format dimacs, graph6 or sparse6");
  }

  for (std::uint64_t copy = 0; copy < count && std::cout; ++copy) {
    const Instance instance = generate(generator, parameters, seed + copy);
    if (bicliques_path) write_bicliques(*bicliques_path, instance, stream_format);
    write_graph(std::cout, instance.graph, format);
  }
  return kExitOk;
}

std::string family_list() {
  std::string text = "Families:";
  for (const Generator& generator : generator_table()) {
    std::string keys;
    for (const GeneratorParameter& parameter : generator.parameters) {
      keys += parameter.fallback ? fmt::format(" [{}={}]", parameter.key, *parameter.fallback)
                                 : fmt::format(" {}=", parameter.key);
    }
    text += fmt::format("\n  {:<40} {}", std::string(generator.name) + keys, generator.help);
  }
  return text;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "write a random or named graph",
      .examples =
          {"grundy generate gnp n=100 p=0.1 seed=7 > random.col",
           "grundy generate planted-bicliques n=60 d=1 ell=2 side=8 --bicliques b.json > b.col"},
      .positionals = {{"FAMILY", "one of the families below"},
                      {"PARAMETER", "key=value", true, false}},
      .flags = {{"seed", "N", "default 1"},
                {"count", "N", "so many graphs, with consecutive seeds"},
                {"format", "NAME", "default dimacs, or graph6 for many graphs"},
                {"bicliques", "FILE", "write the planted bicliques here"}},
      .run = run_generate,
      .details = family_list()};
}

}  // namespace grundy::cli
