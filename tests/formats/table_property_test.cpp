// Over other programs' ways to write a table, delimiters and awkward names: a file gives the graph
// that was written, or a refusal. One of the options that the refusal names then gives that graph.
#include <string>
#include <vector>

#include <fmt/format.h>

#include "formats/reading.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

using TableRow = std::vector<std::string>;

constexpr std::string_view kNamePatterns[] = {
    "{0}",          "v{0}",       "GO:{0}", "sp|P{0}|X{1}",   "Ann{0} Lee{1}",
    "Lee{0}, Ann",  "({1}, {0})", "é{0}&😀", "a{0}\u00A0b",    "x;{0}",
    "10.0.{1}.{0}", "o'c{0}\"",   "c{0}",   "http://x/?a={0}"};

constexpr std::string_view kFurtherCells[] = {"",
                                              "1",
                                              "0.25",
                                              "0,5",
                                              "knows",
                                              "2020-01-01 10:00",
                                              "[1, 2]",
                                              "{'w': 1, 'x': 2}",
                                              R"({"w": 1, "x": 2})"};

// A cycle with chords, in shuffled order: two rows alone cannot show what they are.
Graph seeded_table_graph(Random& random) {
  const auto n = static_cast<Vertex>(5 + random.below(12));
  const std::string_view pattern = kNamePatterns[random.below(std::size(kNamePatterns))];
  std::vector<Edge> edges;
  VertexNames names;
  for (Vertex v = 0; v < n; ++v) {
    names.add(fmt::format(fmt::runtime(pattern), v + 1, v % 3));
    edges.emplace_back(v, (v + 1) % n);
    if (random.below(2) == 0) edges.emplace_back(v, random.below(n));
  }
  return {n, edges, names};
}

std::vector<TableRow> as_edge_rows(const Graph& graph, Random& random) {
  const std::string further(kFurtherCells[random.below(std::size(kFurtherCells))]);
  const std::vector<TableRow> headers = {
      {}, {}, {"Source", "Target"}, {"gene1", "gene2"}, {"who", "friend"}};
  std::vector<TableRow> rows;
  for (const auto& [u, v] : graph.edges()) {
    rows.insert(rows.begin() + random.below(rows.size() + 1), {graph.name(u), graph.name(v)});
  }
  if (const TableRow& header = headers[random.below(headers.size())]; !header.empty()) {
    rows.insert(rows.begin(), header);
    if (!further.empty()) rows[0].emplace_back("weight");
  }
  for (TableRow& row : rows) {
    if (!further.empty() && row.size() == 2) row.push_back(further);
  }
  return rows;
}

std::vector<TableRow> as_neighbor_rows(const Graph& graph, Random& random) {
  const bool both_ends = random.below(2) == 0;
  const bool lone_rows = random.below(2) == 0;
  std::vector<TableRow> rows;
  for (Vertex u = 0; u < graph.n(); ++u) {
    TableRow row{graph.name(u)};
    for (const Vertex v : graph.neighbors(u)) {
      if (both_ends || u < v) row.push_back(graph.name(v));
    }
    if (lone_rows || row.size() > 1) rows.push_back(row);
  }
  return rows;
}

std::vector<TableRow> as_matrix_rows(const Graph& graph, Random& random) {
  const bool upper = random.below(2) == 0;
  const std::string weight = random.below(2) == 0 ? "1" : "2.5";
  std::vector<TableRow> rows{TableRow(random.below(2), "id")};
  for (Vertex u = 0; u < graph.n(); ++u) {
    rows[0].push_back(graph.name(u));
    TableRow& row = rows.emplace_back(graph.n() + 1, "0");
    row[0] = graph.name(u);
    for (const Vertex v : graph.neighbors(u)) {
      if (!upper || u < v) row[v + 1] = weight;
    }
  }
  return rows;
}

// Quotes go only where the delimiter needs them, and never around a dictionary.
std::string table_text(const std::vector<TableRow>& rows, const std::string& delimiter) {
  std::string text;
  for (const TableRow& row : rows) {
    for (const std::string& cell : row) {
      const bool quoted = cell[0] != '{' && cell.find(delimiter[0]) != std::string::npos;
      text += (quoted ? '"' + cell + '"' : cell) + (&cell == &row.back() ? "\n" : delimiter);
    }
  }
  return text;
}

bool advice_leads_to(const std::string& graph, const std::string& text, const Settings& given) {
  const Reading reading = read_sample("g", text, given);
  if (reading.graphs != "error" || given.size() == 3) return reading.graphs == graph;
  for (std::string_view rest = reading.said; !rest.empty();) {
    const std::string_view flag = take_word(rest);
    if (!flag.starts_with("--")) continue;
    std::string_view value = take_word(rest);
    value = value.substr(0, value.find_last_not_of(",;'") + 1).substr(value.starts_with('\''));
    Settings more = given;
    more.emplace_back(flag.substr(2), value);
    if (advice_leads_to(graph, text, more)) return true;
  }
  return false;
}

TEST_CASE("a table gives the graph that was written, or advice that leads to it") {
  const std::vector<std::string> delimiters = {" ", "\t", ",", ", ", ";", "|"};
  for (const auto write : {as_edge_rows, as_neighbor_rows, as_matrix_rows}) {
    constexpr int kSeeds = 700;
    int read_at_once = 0;
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
      Random random(seed);
      const Graph graph = seeded_table_graph(random);
      const auto rows = write(graph, random);
      const std::string text = table_text(rows, delimiters[random.below(delimiters.size())]);
      const Reading reading = read_sample("g", text);
      INFO("seed " << seed << ":\n"
                   << text.substr(0, 150) << "\n"
                   << reading.said << reading.read_as);
      CHECK(advice_leads_to(names_and_edges(graph), text, {}));
      read_at_once += reading.graphs != "error";
    }
    CHECK(read_at_once > kSeeds / 2);
  }
}

// The rows of a graph with cycles repeat a first end, as no adjacency list does.
TEST_CASE("further cells on some rows, or without a name in the header, need no option") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Graph graph = seeded_table_graph(random);
    const bool has_header = random.below(2) == 0;
    const std::string word = random.below(3) == 0 ? "kin" : "";
    std::vector<TableRow> rows(has_header, {"from", "to"});
    for (const auto& [u, v] : graph.edges()) {
      TableRow& row = rows.emplace_back(TableRow{graph.name(u), graph.name(v)});
      if (has_header || random.below(2) == 0)
        row.push_back(word.empty() ? std::to_string(1 + random.below(9)) : word);
    }
    const std::string text = table_text(rows, std::string(1, ",\t "[random.below(3)]));
    const Reading reading = read_sample("g", text);
    INFO("seed " << seed << ":\n" << text.substr(0, 150) << "\n" << reading.said);
    CHECK(reading.graphs == names_and_edges(graph));
  }
}

}  // namespace
}  // namespace grundy::testing
