#include "grundy/catalog/options.hpp"
#include "grundy/formats/graph_reader.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/sweep/common/job.hpp"
#include "grundy/sweep/own_solver/command.hpp"
#include "grundy/sweep/plan/config_parts.hpp"

namespace grundy {
namespace {

Json typed(const Json& type, std::string_view description) {
  return {{"description", description}, {"type", type}};
}

Json number_schema(bool whole, double least, double most, std::string_view description) {
  Json schema = typed(whole ? "integer" : "number", description);
  schema["minimum"] = plain_number(least);
  schema["maximum"] = plain_number(most);
  return schema;
}

Json definition(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }

Json list_schema(const Json& item) { return {{"type", "array"}, {"minItems", 1}, {"items", item}}; }

Json one_or_list(const Json& item) { return {{"anyOf", {item, list_schema(item)}}}; }

Json object_schema(Json properties, const KeyList& required = {}) {
  properties["comment"] = {{"description", "ignored"}};
  Json schema = {{"type", "object"}, {"additionalProperties", false}, {"properties", properties}};
  if (!required.empty()) schema["required"] = required;
  return schema;
}

// Collects what several places share under "definitions".
class SchemaBuilder {
 public:
  Json build() {
    const Json number = {{"type", "number"}};
    definitions_["range"] = object_schema(
        {{"from", number}, {"to", number}, {"step", number}, {"times", number}}, {"from", "to"});
    const Json keys = list_schema({{"type", "string"}});
    definitions_["zip"] = one_or_list(keys);
    definitions_["zip"]["description"] = "keys whose axes advance together";

    definitions_["count"] = number_schema(true, 1, kMostRuns, "how many");

    definitions_["relative_k"] =
        typed("string", "the graph's proved number, or number+1 and the like");
    definitions_["relative_k"]["pattern"] = kRelativeKPattern;

    const Json options = option_axes();
    Json instances = Json::array({file_schema()});
    for (const Generator& generator : generator_table()) {
      instances.push_back(generator_schema(generator, options["seed"]));
    }
    definitions_["instance"] = {{"anyOf", instances}};

    definitions_["run"] = {{"anyOf", {built_in_schema(options), command_schema(options)}}};

    Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"},
                   {"title", "A sweep for 'grundy run'"}};
    schema.update(object_schema(
        {{"$schema", {{"type", "string"}}},
         {"name", typed("string", "default: the file's name")},
         {"seed", definition("seed")},
         {"instances", one_or_list(definition("instance"))},
         {"runs", one_or_list(definition("run"))},
         {"repeats", definition("count")},
         {"limits",
          object_schema(
              {{"seconds", definition("time_limit")},
               {"cpu_seconds",
                number_schema(false, 0, 1e9, "CPU time for each run, on all its threads")},
               {"memory_mb", definition("memory_mb")},
               {"number_seconds",
                number_schema(
                    false, 0, 1e9,
                    "for proving a graph's number, where k is relative to it (default 60)")}})},
         {"slurm", slurm_schema()}},
        {"instances", "runs"}));
    schema["definitions"] = definitions_;
    return schema;
  }

 private:
  Json axis(const std::string& name, const Json& value) {
    definitions_[name] = value;
    Json item = definition(name);
    if (value.contains("minimum")) item = {{"anyOf", {item, definition("range")}}};
    if (name == "k") item["anyOf"].push_back(definition("relative_k"));
    Json schema = one_or_list(item);
    schema["description"] = value.at("description");
    return schema;
  }

  Json option_axes() {
    Json axes = Json::object();
    for (const Option& option : option_table()) {
      Json value = typed("boolean", option.help);
      if (option.kind == Option::Kind::choice) {
        value = {{"description", option.help}, {"enum", option.choices}};
      } else if (option.kind != Option::Kind::boolean) {
        value = number_schema(option.kind == Option::Kind::count, option.least, option.most,
                              option.help);
      }
      const std::string key(option.key);
      axes[key] = axis(key, value);
    }
    axes["label"] = axis("label", typed({"string", "number"}, "its name in reports; {k} gives k"));
    Json color = typed("string", "its colour in figures, such as #0077bb");
    color["pattern"] = "^#[0-9a-fA-F]{6}$";
    axes["color"] = axis("color", color);
    axes["zip"] = definition("zip");
    return axes;
  }

  Json built_in_schema(Json properties) {
    properties["task"] = axis("task", {{"description", "default: solve"},
                                       {"enum", {"solve", "rate", "decompose", "estimate"}}});
    properties["split"] =
        number_schema(true, 1, kMostRuns, "cut a rate run or a deterministic search into pieces");
    return object_schema(properties);
  }

  static Json command_schema(const Json& options) {
    Json properties = members_named(options, kSolverOptionKeys);
    properties.update(members_named(options, {"label", "color", "zip"}));
    properties["task"] = {{"const", "solve"}};
    properties["command"] = list_schema(typed({"string", "number"}, "an argument, as \"{graph}\""));
    properties["graph_format"] = {{"description", "of {graph}"}, {"enum", kSolverFormats}};
    properties["parameters"] = typed("object", "further placeholders; a list is an axis");
    properties["env"] =
        typed("object", "environment variables; their values may have placeholders");
    properties["env"]["additionalProperties"] = {{"type", {"string", "number", "boolean"}}};
    properties["exit_codes"] = one_or_list(number_schema(true, 0, 255, "no failure (default 0)"));
    properties["sources"] = one_or_list(typed("string", "further files or patterns of the solver"));
    return object_schema(properties, {"command"});
  }

  static Json derive_schema() {
    return {{"description", "take this of each graph in its place"}, {"enum", kDerivations}};
  }

  static Json file_schema() {
    Json properties = {{"file", one_or_list(typed("string", "a path or pattern, from the config"))},
                       {"bicliques", typed("string", "a file as 'decompose --json' prints")},
                       {"derive", derive_schema()}};
    for (const ReadOption& option : read_option_table()) {
      properties[std::string(option.key)] = typed({"string", "number", "boolean"}, option.help);
    }
    return object_schema(properties, {"file"});
  }

  // A list of generators fits the schema of each one in it.
  Json generator_schema(const Generator& generator, const Json& seeds) {
    const Json name = {{"description", generator.help}, {"const", generator.name}};
    const Json names = {{"anyOf", {name, {{"type", "array"}, {"contains", name}}}}};
    Json properties = {{"generator", names},
                       {"count", definition("count")},
                       {"seed", seeds},
                       {"zip", definition("zip")},
                       {"derive", derive_schema()}};
    KeyList required = {"generator"};
    for (const GeneratorParameter& parameter : generator.parameters) {
      const std::string key(parameter.key);
      properties[key] =
          axis(std::string(generator.name) + "." + key,
               number_schema(parameter.whole, parameter.least, parameter.most, parameter.help));
      if (!parameter.fallback) required.push_back(parameter.key);
    }
    return object_schema(properties, required);
  }

  static Json slurm_schema() {
    Json properties = {
        {"tasks", number_schema(true, 1, kMostRuns, "the most tasks in the array (default 100)")},
        {"tasks_at_once", number_schema(true, 1, kMostRuns, "the most that run at one time")},
        {"memory_mb", number_schema(true, 0, UINT32_MAX,
                                    "for a task; 0 leaves out --mem (default: from the limits)")},
        {"options",
         one_or_list({{"description", "for sbatch"}, {"type", "string"}, {"pattern", "^--"}})}};
    for (const std::string_view key : kSbatchKeys) {
      properties[std::string(key)] = typed({"string", "number"}, "as sbatch takes it");
    }
    return object_schema(properties);
  }

  Json definitions_;
};

}  // namespace

Json config_schema() { return SchemaBuilder().build(); }

}  // namespace grundy
