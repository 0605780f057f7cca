// The module grundy._core; _core.pyi has its signatures. Vertices are numbers here, and the package
// keeps the caller's nodes. Paths and users' text cross as bytes, since they need not be UTF-8.
#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <fstream>
#include <iterator>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "checker/checker.hpp"
#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/greedy_overview.hpp"
#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/certificate/support.hpp"
#include "grundy/certificate/witness_dot.hpp"
#include "grundy/formats/graph_reader.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/graph/large_array.hpp"
#include "grundy/support/build_info.hpp"
#include "python/census.hpp"
#include "python/interruptible.hpp"
#include "python/numbering.hpp"

namespace nb = nanobind;

namespace grundy::python {
namespace {

using Vertices = std::vector<Vertex>;

std::string text_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

nb::str decoded(std::string_view text, const char* errors = "backslashreplace") {
  PyObject* object = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), errors);
  if (object == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(object);
}

nb::list decoded(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(decoded(text));
  return list;
}

template <class Work>
auto without_gil(const Work& work) {
  const ReleasedGil released;
  return work();
}

template <class Number>
nb::bytes packed(const std::vector<Number>& numbers) {
  return nb::bytes(numbers.data(), numbers.size() * sizeof(Number));
}

// Gives the distinct ones of these 64-bit ids, and the ends that they become.
nb::tuple ends_of_ids(const nb::bytes& ids) {
  const std::span given(static_cast<const std::int64_t*>(ids.data()), ids.size() / 8);
  const nb::bytes ends(static_cast<const void*>(nullptr),
                       given.size() * sizeof(Vertex));  // unwritten
  const std::span places(reinterpret_cast<Vertex*>(PyBytes_AsString(ends.ptr())), given.size());
  const auto distinct = without_gil([&] {
    prepare_pages(places.data(), places.size_bytes());
    return number_ids(given, places);
  });
  return nb::make_tuple(packed(distinct), ends);
}

// `adjacency` has each node with its neighbours, so it lists an edge at both ends.
nb::bytes ends_of_adjacency(const nb::list& nodes, nb::handle adjacency) {
  const nb::dict places;
  Vertex next = 0;
  for (const nb::handle node : nodes) places[node] = next++;
  Vertices ends;
  for (const nb::handle row : adjacency) {
    const auto u = nb::cast<Vertex>(places[nb::object(row[0])]);
    for (const nb::handle neighbor : nb::object(row[1])) {
      const auto v = nb::cast<Vertex>(places[neighbor]);
      if (u <= v) ends.insert(ends.end(), {u, v});
    }
  }
  return packed(ends);
}

// `ends` has two 32-bit numbers for each edge. Gives the graph and the number of loops.
std::pair<Instance, std::size_t> from_ends(Vertex n, const nb::bytes& ends) {
  const std::string_view raw(ends.c_str(), ends.size());
  return without_gil([&] {
    std::vector<Edge> edges;
    resize_large(edges, raw.size() / (2 * sizeof(Vertex)));
    std::size_t loops = 0;
    const char* next = raw.data();
    for (auto& [u, v] : edges) {
      std::memcpy(&u, next, sizeof u);
      std::memcpy(&v, next + sizeof u, sizeof v);
      next += sizeof u + sizeof v;
      loops += u == v ? 1 : 0;
    }
    return std::pair(Instance{Graph(n, std::move(edges))}, loops);
  });
}

nb::tuple load(const nb::bytes& path, const std::vector<std::pair<std::string, std::string>>& set) {
  std::vector<std::string> warnings;
  const std::string file = text_of(path);
  const Graph graph = without_gil([&] {
    return read_graph(file, {set, [&](const std::string& line) { warnings.push_back(line); }});
  });
  nb::list names;
  for (Vertex v = 0; v < graph.n(); ++v) names.append(decoded(graph.name(v), "surrogateescape"));
  return nb::make_tuple(without_gil([&] { return Instance{Graph(graph.n(), graph.edges())}; }),
                        names, decoded(warnings));
}

Instance generated(const std::string& family, const GeneratorArguments& arguments,
                   std::uint64_t seed) {
  const Instance made = generate(find_generator(family), arguments, seed);
  return {Graph(made.graph.n(), made.graph.edges()), made.bicliques};
}

Instance with_names(const Instance& instance, const std::vector<nb::bytes>& texts) {
  VertexNames names;
  for (const nb::bytes& text : texts) names.add(text_of(text));
  return {Graph(instance.graph.n(), instance.graph.edges(), std::move(names))};
}

Instance with_bicliques(const Instance& instance,
                        const std::vector<std::pair<Vertices, Vertices>>& sides) {
  std::vector<Biclique> bicliques;
  try {
    for (const auto& [left, right] : sides) {
      check_biclique(instance.graph, {left, right});
      bicliques.push_back({left, right});
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("bicliques[{}]: {}", bicliques.size(), error.what()));
  }
  return {instance.graph, std::move(bicliques)};
}

// A request, and what to say of its options. The package keeps it for calls that ask the same.
struct Asked {
  Request request;
  std::vector<std::string> warnings;
  bool overview = false;  // for `greedy`
};

Asked asked_for(const std::string& options_text) {
  const Json options = parse_json(options_text, "options");
  Asked asked{parse_request(options)};
  if (asked.request.structure != Structure::given && options.value("structure", "") == "given") {
    throw InputError(
        "bicliques and structure 'given' go with problem 'partial' and one of the paper's "
        "algorithms");
  }
  const Json resolved = resolved_options(asked.request);
  for (const auto& [key, value] : options.items()) {
    if (resolved.contains(key) || key == "seed" || key == "preset" || value == "none") continue;
    asked.warnings.push_back(
        fmt::format("{} has no effect on algorithm '{}' here", key, asked.request.algorithm));
  }
  return asked;
}

Asked asked_for_overview(const std::string& options_text) {
  return {.request = parse_greedy_request(parse_json(options_text, "options")), .overview = true};
}

struct Run {
  Json record;
  std::vector<std::string> warnings;
};

std::string_view status_of(const Json& record) {
  return record.at("status").get_ref<const std::string&>();
}

Run run_within(const Instance& instance, const Asked& asked, const std::string& proof,
               const Budget& budget) {
  Run run;
  std::mutex mutex;
  const auto warn = [&](const std::string& line) {
    const std::lock_guard lock(mutex);
    if (std::ranges::count(run.warnings, line) == 0) run.warnings.push_back(line);
  };
  const RunHooks hooks{.warn = warn, .proof_path = proof, .budget = &budget};
  run.record = asked.overview ? greedy_overview(instance, asked.request, hooks)
                              : run_request(instance, asked.request, hooks);
  return run;
}

nb::tuple findings_of(Run made, const Instance& instance, const Asked& asked) {
  auto& [record, warnings] = made;
  warnings.insert(warnings.end(), asked.warnings.begin(), asked.warnings.end());
  const std::string_view status = status_of(record);
  if (status == "error") warnings.push_back(record.value("error", "the run failed"));
  if (status == "out-of-memory") warnings.push_back(record.value("note", "out of memory"));

  Vertices order;
  if (const auto names = record.find("order"); names != record.end()) {
    for (const Json& name : *names) {
      order.push_back(static_cast<Vertex>(std::stoul(name.get_ref<const std::string&>())));
    }
    names->clear();
  }
  const int lower = record.value("lower", 0);
  const Vertex upper = record.value("upper", instance.graph.n());
  const nb::list said = decoded(warnings);
  return nb::make_tuple(lower, upper, order, nb::cast(std::move(made)), said);
}

// If a signal's handler ends the run, its exception gets the findings so far as `_findings`.
nb::tuple run(const Instance& instance, const Asked& asked, const nb::bytes& proof_bytes) {
  const std::string proof = text_of(proof_bytes);
  // Starting a thread takes longer than solving most tiny graphs, so they get a moment without one.
  constexpr Vertex kTinyGraph = 14;
  constexpr double kMomentSeconds = 0.002;
  if (instance.graph.n() <= kTinyGraph && !asked.request.proof && !asked.overview) {
    const Budget moment(kMomentSeconds);
    Run made = without_gil([&] { return run_within(instance, asked, proof, moment); });
    if (status_of(made.record) == "ok" && !moment.exhausted())
      return findings_of(std::move(made), instance, asked);
  }
  Run made;
  try {
    interruptible([&](const Budget& budget) { made = run_within(instance, asked, proof, budget); });
  } catch (const nb::python_error& stop) {
    if (made.record.is_null()) throw;
    if (status_of(made.record) == "timeout") made.record["interrupted"] = true;
    nb::setattr(stop.value(), "_findings", findings_of(std::move(made), instance, asked));
    throw;
  }
  return findings_of(std::move(made), instance, asked);
}

int replayed(const Instance& instance, const Vertices& order, const std::string& problem) {
  return replay(instance.graph, order, problem_named(problem));
}

// For each colour its dominators, each after its neighbours in the lower colours.
std::vector<std::vector<Vertices>> dominators(const Instance& instance, const Vertices& order,
                                              const std::string& problem) {
  std::vector<std::vector<Vertices>> colors;
  for (const auto& color_class : support_of(instance.graph, order, problem_named(problem))) {
    auto& rows = colors.emplace_back();
    for (const SupportedVertex& member : color_class) {
      if (member.dominator) rows.emplace_back(member.supporters).push_back(member.vertex);
    }
  }
  return colors;
}

std::vector<Vertices> witness_classes(const Instance& instance, const Vertices& order,
                                      const std::string& problem) {
  std::vector<Vertices> classes;
  for (const auto& color_class : support_of(instance.graph, order, problem_named(problem))) {
    Vertices& members = classes.emplace_back();
    for (const SupportedVertex& member : color_class) members.push_back(member.vertex);
  }
  return classes;
}

// An empty layout stands for the default.
nb::str dot_of(const Instance& instance, const Vertices& order, const std::string& problem_name,
               const std::string& layout) {
  const Problem problem = problem_named(problem_name);
  const Support support = support_of(instance.graph, order, problem);
  return decoded(witness_dot(instance.graph, support, problem,
                             layout.empty() ? readable_layout(support) : layout_named(layout)));
}

std::int64_t proved_bound(const Instance& instance, const nb::bytes& path_bytes,
                          const std::string& problem) {
  const Problem asked = on_all_orders(problem_named(problem));
  const std::string path = text_of(path_bytes);
  const grundy_check::Result proof = interruptible([&](const Budget& budget) {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
      const std::string cause = std::generic_category().message(errno);
      throw InputError(fmt::format("{}: cannot read the proof: {}", path, cause));
    }
    return grundy_check::check_proof(instance.graph.n(), instance.graph.edges(), file,
                                     [&] { return budget.exhausted(); });
  });
  if (proof.status != grundy_check::Status::verified) throw InputError(path + ":" + proof.reason);
  if (problem_named(proof.problem()) != asked) {
    throw InputError(
        fmt::format("{}: the proof is for problem {}, not {}", path, proof.problem(), problem));
  }
  return proof.bound;
}

// Each option's key, type, choices and help, as Python has them.
nb::list rows_of(const std::vector<Option>& options) {
  nb::list rows;
  for (const Option& option : options) {
    if (option.key == "proof") {
      rows.append(nb::make_tuple(option.key, "str | PathLike[str]", option.choices,
                                 "the file for a proof of the upper bound, for check_proof"));
      continue;
    }
    const char* type = option.kind == Option::Kind::count     ? "int"
                       : option.kind == Option::Kind::real    ? "float"
                       : option.kind == Option::Kind::boolean ? "bool"
                                                              : "str";
    rows.append(nb::make_tuple(option.key, type, option.choices, option.help));
  }
  return rows;
}

// The rows of the catalog's table that bear on a task, with the algorithms that do it.
nb::list options_of(Task task) {
  std::vector<std::string_view> algorithms;
  for (const Algorithm& row : algorithm_table()) {
    if (std::ranges::count(row.tasks, task) == 0) continue;
    if (std::ranges::count(algorithms, row.name) == 0) algorithms.push_back(row.name);
  }
  std::vector<Option> options = options_of_task(task);
  for (Option& option : options) {
    if (option.key == "algorithm") option.choices = algorithms;
  }
  return rows_of(options);
}

nb::dict options_by_function() {
  nb::list reading;
  for (const ReadOption& option : read_option_table()) {
    reading.append(nb::make_tuple(option.key, "str | int", nb::list(), option.help));
  }
  nb::dict table;
  table["solve"] = options_of(Task::solve);
  table["greedy"] = rows_of(greedy_options());
  table["rate"] = options_of(Task::rate);
  table["estimate"] = options_of(Task::estimate);
  table["decompose"] = options_of(Task::decompose);
  table["load_graph"] = reading;
  return table;
}

void raise_input_error(const std::exception_ptr& thrown, void* type) {
  try {
    std::rethrow_exception(thrown);
  } catch (const OptionError& error) {
    PyErr_SetObject(static_cast<PyObject*>(type), decoded(error.key + ": " + error.what()).ptr());
  } catch (const InputError& error) {
    PyErr_SetObject(static_cast<PyObject*>(type), decoded(error.what()).ptr());
  }
}

void define(nb::module_& core) {
  // A notebook keeps its results until the interpreter is gone.
  nb::set_leak_warnings(false);
  PyObject* input_error = PyErr_NewExceptionWithDoc(
      "grundy.InputError", "A bad graph, file, option, order or proof.", PyExc_ValueError, nullptr);
  if (input_error == nullptr) throw nb::python_error();
  core.attr("InputError") = nb::handle(input_error);
  nb::register_exception_translator(raise_input_error, input_error);
  core.attr("version") = build_info().version;

  const nb::call_guard<ReleasedGil> released;
  nb::class_<Instance>(core, "Graph")
      .def_prop_ro("n", [](const Instance& instance) { return instance.graph.n(); })
      .def_prop_ro("m", [](const Instance& instance) { return instance.graph.m(); })
      .def("edges", [](const Instance& instance) { return instance.graph.edges(); })
      .def("with_names", with_names)
      .def("with_bicliques", with_bicliques, released)
      .def("run", run)
      .def("replay", replayed, released)
      .def("dominators", dominators, released)
      .def("witness", witness_classes, released)
      .def("witness_dot", dot_of)
      .def("check_proof", proved_bound);
  nb::class_<Run>(core, "Record").def("__str__", [](const Run& made) {
    return to_line(made.record);
  });
  const nb::class_<Asked> request(core, "Request");
  core.def("request", asked_for);
  core.def("greedy_request", asked_for_overview);
  core.def("greedy_table", [](const std::string& text) { return greedy_table(Json::parse(text)); });
  core.def("greedy_svg", [](const std::string& text) { return greedy_svg(Json::parse(text)); });
  core.def("ends_of_ids", ends_of_ids);
  core.def("ends_of_adjacency", ends_of_adjacency);
  core.def("from_ends", from_ends);
  core.def("load", load);
  core.def("generate", generated, released);
  core.def("symbol", [](const std::string& name) { return row_of(problem_named(name)).symbol; });
  core.def("options", options_by_function);
  define_census(core);
}

}  // namespace
}  // namespace grundy::python

NB_MODULE(_core, core) { grundy::python::define(core); }
