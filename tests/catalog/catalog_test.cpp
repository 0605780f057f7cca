#include <set>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/rate_fields.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

Request request_from(std::string_view text) { return parse_request(parse_json(text, "test")); }

Json record_of(const Graph& graph, std::string_view options) {
  return run_request({graph}, request_from(options));
}

std::vector<Graph> judging_graphs() {
  const Graph two_stars(5, {{0, 1}, {1, 2}, {3, 4}});  // Γ = 2 and ∂Γ = 3
  return {Graph(), Graph(3, {}), path_graph(5), cycle_graph(4), complete_graph(4), two_stars};
}

void check_row(const Algorithm& row, Problem problem, const Graph& graph) {
  const int number = testing::brute_force_number(graph, problem);
  for (const int k : {-1, 0, 1, number, number + 1, 2000000000}) {
    Request request{row.tasks.front(), problem, std::string(row.name)};
    if (k >= 0 || request.task != Task::solve) request.k = std::max(k, 0);
    request.trials = 5000;
    // A local search ends by itself only once it has found what was asked for.
    const bool endless = row.name == "local-search" && (k < 0 || k > number);
    request.time_limit = endless ? 0.01 : 100;
    const Json record = run_request({graph}, request);
    INFO(to_line(record));
    REQUIRE(verify_record(graph, record).holds);
    REQUIRE(record.value("lower", 0) <= number);
    REQUIRE(record.value("upper", number) >= number);
    if (request.task != Task::solve) continue;
    if (k < 0 && !endless) REQUIRE(record.at("lower") == number);
    if (k >= 0) REQUIRE((record.at("answer") == "yes") == (k <= number));
    if (k > number && !row.open_ended) REQUIRE(record.at("answer") == "no");
  }
}

}  // namespace

TEST_CASE("JSON that the parser would take silently is refused with its place") {
  CHECK(parse_json("// note\n{\"a\": [1, {\"a\": 2}]}", "f")["a"][1]["a"] == 2);
  CHECK_THROWS_WITH(parse_json(R"({"runs": [{}, {"k": 1, "k": 2}]})", "f"),
                    ContainsSubstring("f: runs[1].k: duplicate key"));
  CHECK_THROWS_WITH(parse_json(std::string(100000, '['), "f"), ContainsSubstring("nested"));
  CHECK_THROWS_WITH(parse_json("{\n\"a\": }", "f"), ContainsSubstring("line 2"));
}

TEST_CASE("options are strict") {
  CHECK(request_from(R"({"task": "rate", "k": 3, "trials": 1e6})").trials == 1000000);
  CHECK(request_from(R"({"seed": 18446744073709551615})").seed == ~std::uint64_t{0});
  for (const char* text :
       {R"({"k": -1})", R"({"k": 2.7})", R"({"k": true})", R"({"k": "3"})", R"({"k": 1e10})",
        R"({"seed": 18446744073709551616})", R"({"threads": 0})", R"({"time_limit": -1})",
        R"({"screen": 1})", R"({"problem": 0})", R"({"task": "rate", "k": 3})",
        R"({"algorithm": "hybrid"})",
        R"({"task": "rate", "k": 3, "trials": 9, "algorithm": "exact"})"}) {
    INFO(text);
    CHECK_THROWS_AS(request_from(text), OptionError);
  }
  CHECK_THROWS_WITH(request_from(R"({"trails": 5})"), ContainsSubstring("did you mean 'trials'"));
  CHECK_THROWS_WITH(request_from(R"({"algorithm": "randomised"})"),
                    ContainsSubstring("did you mean 'randomized'"));
}

TEST_CASE("resolved options have only what bears on the run, and read back") {
  CHECK(resolved_options(request_from(
            R"({"algorithm": "exact", "preset": "paper", "trials": 5, "time_limit": 1})")) ==
        resolved_options(request_from(R"({"time_limit": 1.0, "algorithm": "exact"})")));
  const Request request = request_from(R"({"task": "rate", "k": 3, "trials": 50, "i": 3})");
  const Json options = options_of_record(run_request({path_graph(5)}, request));
  CHECK(options == resolved_options(request));
  CHECK(resolved_options(parse_request(options)) == options);
}

TEST_CASE("a record names a tuning as off only where the run would have used it") {
  const auto without = [](std::string_view text) {
    return resolved_options(request_from(text)).value("without", "absent");
  };
  CHECK(without(R"({"algorithm": "randomized", "without": "bias"})") == "bias");
  CHECK(without(R"({"algorithm": "one-pass", "preset": "paper", "without": "representatives"})") ==
        "representatives");
  for (const char* text : {R"({"algorithm": "randomized"})", R"({"without": "lists"})",
                           R"({"algorithm": "randomized", "without": "none"})",
                           R"({"algorithm": "randomized", "without": "growth"})",
                           R"({"algorithm": "deterministic", "without": "bias"})",
                           R"({"algorithm": "randomized", "preset": "paper", "without": "bias"})"})
    CHECK(without(text) == "absent");
  const Json record =
      record_of(path_graph(9), R"({"algorithm": "deterministic", "k": 4, "without": "lists"})");
  CHECK(record["decided_by"] == "pruning");
  CHECK(record["phases"].contains("family"));
}

TEST_CASE("every algorithm gives true and certified records, for any k and on the empty graph") {
  for (const Algorithm& row : algorithm_table()) {
    for (const Problem problem : row.problems) {
      for (const Graph& graph : judging_graphs()) check_row(row, problem, graph);
    }
  }
}

TEST_CASE("the graphs that judge the rows would show a row that solves another problem") {
  for (const ProblemRow& low : problem_table()) {
    for (const ProblemRow& high : problem_table()) {
      bool differ = false;
      for (const Graph& graph : judging_graphs()) {
        const int gap = testing::brute_force_number(graph, high.problem) -
                        testing::brute_force_number(graph, low.problem);
        if (is_at_most(low.problem, high.problem)) CHECK(gap >= 0);
        differ |= gap != 0;
      }
      CHECK(differ == (low.problem != high.problem));
    }
  }
}

TEST_CASE("a problem's name is read strictly") {
  for (const ProblemRow& row : problem_table()) CHECK(problem_named(row.name) == row.problem);
  const Json honest = record_of(path_graph(4), R"({"algorithm": "exact"})");
  for (const Json& name : {Json("later"), Json("Grundy"), Json(""), Json(0), Json()}) {
    Json record = honest;
    record["problem"] = name;
    CHECK_THAT(verify_record(path_graph(4), record).reason, ContainsSubstring("unknown problem"));
  }
}

TEST_CASE("the paper's algorithms refuse connected orders, and say why") {
  for (const Algorithm& row : algorithm_table()) {
    if (row.origin != "paper" && row.origin != "ours") continue;
    for (const char* task : {"solve", "rate", "estimate", "decompose"}) {
      CHECK_THROWS_WITH(
          parse_request({{"task", task}, {"problem", "connected"}, {"algorithm", row.name}}),
          ContainsSubstring("NP-complete"));
    }
  }
}

TEST_CASE("an algorithm derandomizes only algorithms that draw for the same problem") {
  for (const Algorithm& row : algorithm_table()) {
    for (const Problem problem : row.problems) {
      for (const std::string_view name : row.derandomizes) {
        const Algorithm* other = find_algorithm(name, problem);
        REQUIRE(other != nullptr);
        CHECK(std::ranges::count(other->options, "trials") == 1);
      }
    }
  }
}

TEST_CASE("a renumbered run does other work, and answers in the user's own names") {
  VertexNames names;
  for (char name = 'a'; name < 'a' + 12; ++name) names.add({&name, 1});
  std::vector<Edge> edges = binomial_tree(4).edges();
  edges.insert(edges.end(), {{8, 10}, {8, 11}, {9, 10}, {9, 11}});
  const Instance instance{Graph(12, edges, names), std::vector{Biclique{{8, 9}, {10, 11}}}};
  for (const Algorithm& row : algorithm_table()) {
    if (std::ranges::count(row.options, "renumber") == 0) continue;
    for (const Problem problem : row.problems) {
      if (has_connected_orders(problem)) continue;  // the tree has only two colours
      Json options{{"algorithm", row.name},
                   {"problem", row_of(problem).name},
                   {"k", 4},
                   {"structure", "given"},
                   {"threads", 1}};
      CHECK_FALSE(resolved_options(parse_request(options)).contains("seed"));
      options["renumber"] = true;
      std::set<Json> orders;
      for (const int seed : {1, 2, 3, 1}) {
        options["seed"] = seed;
        const Json record = run_request(instance, parse_request(options));
        INFO(to_line(record));
        REQUIRE((record.at("answer") == "yes" && record.at("seed") == seed));
        REQUIRE(verify_record(instance.graph, record).holds);
        orders.insert(record["order"]);
        Witness witness;
        for (const Json& members : record.value("witness", Json::array()))
          witness.classes.push_back(vertices_named(instance.graph, members));
        REQUIRE(is_witness(instance.graph, witness, problem));
      }
      CHECK(orders.size() == 3);
    }
  }
  CHECK_THROWS_AS(request_from(R"({"algorithm": "exact", "renumber": true, "proof": true})"),
                  OptionError);
  CHECK_FALSE(resolved_options(request_from(R"({"renumber": true})")).contains("renumber"));
}

TEST_CASE("only a proof says no, and the record names the stage") {
  const Json trials =
      record_of(cycle_graph(4), R"({"algorithm": "randomized", "k": 3, "preset": "paper"})");
  CHECK(trials["answer"] == "unknown");
  CHECK(trials["trials"] >= 243);
  CHECK_THAT(trials["note"].get<std::string>(), ContainsSubstring("at most 0.04"));
  const Json late =
      record_of(cycle_graph(4), R"({"algorithm": "deterministic", "k": 3, "time_limit": 0})");
  CHECK(late["answer"] == "unknown");
  CHECK(late["status"] == "timeout");
  CHECK(record_of(cycle_graph(4), R"({"algorithm": "deterministic", "k": 3})")["decided_by"] ==
        "enumeration");
  CHECK(record_of(path_graph(9), R"({"algorithm": "deterministic", "k": 4})")["decided_by"] ==
        "color-lists");
  const Json reduced = record_of(
      complete_graph(4),
      R"({"task": "rate", "problem": "partial", "structure": "reduce", "k": 3, "trials": 9})");
  CHECK(reduced["decided_by"] == "reduction");
  CHECK(reduced["trials"] == 0);
  CHECK_FALSE(reduced.contains("rate"));
  CHECK(record_of(path_graph(3), R"({"task": "rate", "k": 99, "trials": 9})").at("trials") == 0);
  const Json pass = record_of(cycle_graph(4), R"({"algorithm": "one-pass", "k": 3})");
  CHECK(pass["answer"] == "no");
  CHECK(pass["decided_by"] == "families");
  CHECK_FALSE(pass.contains("colorings"));
  CHECK(record_of(
            complete_bipartite_graph(60, 60),
            R"({"algorithm": "one-pass", "k": 6, "preset": "paper", "memory_mb": 1})")["status"] ==
        "out-of-memory");
}

TEST_CASE("raising k keeps the last yes, whatever ends it") {
  CHECK(record_of(path_graph(4), R"({"algorithm": "deterministic"})").at("homomorphism").size() ==
        4);
  const Json record =
      record_of(grid_graph(55, 55),
                R"({"algorithm": "randomized", "preset": "paper", "memory_mb": 1, "threads": 8})");
  CHECK(record["status"] == "out-of-memory");
  CHECK(record.at("lower") >= 2);
}

TEST_CASE("a forged record fails") {
  const Graph graph = path_graph(4);
  const Json honest = record_of(graph, R"({"algorithm": "exact", "k": 3})");
  CHECK(verify_record(graph, honest).colors == 3);
  for (const char* patch :
       {R"({"lower": 4})", R"({"upper": 2})", R"({"k": 4})", R"({"answer": "no"})", R"({"m": 4})",
        R"({"order": null})", R"({"lower": "3"})", R"({"order": ["0", "1", "2", "3"]})",
        R"({"order": ["0", "3", "1", "1"]})", R"({"order": ["0", "3", "1", "x"]})"}) {
    Json forged = honest;
    forged.merge_patch(parse_json(patch, "test"));
    INFO(patch);
    CHECK_FALSE(verify_record(graph, forged).holds);
  }
}

TEST_CASE("intervals are Clopper and Pearson's") {
  const auto interval = [](double successes, double trials) {
    Json record{{"trials", trials}, {"successes", successes}};
    add_rate_fields(record);
    return std::pair{record["rate_low"].get<double>(), record["rate_high"].get<double>()};
  };
  CHECK(interval(5, 10).first == Approx(0.187086).epsilon(1e-5));
  CHECK(interval(5, 10).second == Approx(0.812914).epsilon(1e-5));
  for (const double trials : {1.0, 100.0, 1e9, 1e15}) {
    CHECK(interval(0, trials).second == Approx(-std::expm1(std::log(0.025) / trials)));
    CHECK(interval(trials, trials).first == Approx(std::pow(0.025, 1 / trials)));
  }
  // On both sides of the change to the normal law.
  for (const double successes : {9e8, 2e9}) {
    const double rate = successes / 1e12;
    CHECK(interval(successes, 1e12).second - rate ==
          Approx(1.959964 * std::sqrt(rate * (1 - rate) / 1e12)).epsilon(1e-4));
  }
}

}  // namespace grundy
