#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("ids with gaps make no vertices, and come in increasing order") {
  const SampleFile file("g.txt", "# from to\n18446744073709551615 10\n10 9\n");
  const Graph graph = read_graph(file.path);
  REQUIRE(graph.n() == 3);
  CHECK(graph.name(0) == "9");
  CHECK(graph.name(2) == "18446744073709551615");
  CHECK(graph.degree(1) == 2);
}

TEST_CASE("spacing, comments and further columns do not change an edge list") {
  check_read("g", "  1  2 \n% x\n2\t3 # why\n\n3\u00A04", "1-2 2-3 3-4");
  check_read("g", "1\t2\n2 3\n3\t4\n", "1-2 2-3 3-4");
  check_read("g", "1 2\t0,5\n2 3\t1,5\n", "1-2 2-3", "dropped weights");
  check_read("g", "a b {}\nb c {'w': 2, 'x': 'p, q'}\n", "a-b b-c", "dropped further columns");
  check_read("g", "a b {'w': 2, 'x': 1}\nb c {'w': 2, 'x': 1}\n", "a-b b-c",
             "dropped further columns");
  check_read("g", "c p\np e\n", "c-p e-p");
}

TEST_CASE("whole numbers are one vertex however a program spelled them") {
  check_read("g", "1.0 2.0\n2.000000e+00 1e+05\n", "1-2 100000-2", "are read as one vertex");
  check_read("g", "1,2.0\n2,3.0\n", "1-2 2-3", "are read as one vertex");
  check_read("g", "007 010\n010 1.10\n1.10 1.1\n", "007-010 010-1.10 1.1-1.10");
  check_read("g", "1 2\n2 3\n3 NaN\n", "1-2 2-3 3-NaN", "'NaN' is read as a vertex's name");
}

TEST_CASE("the comments of SNAP and KONECT are heeded") {
  check_read("g", "# Directed graph\n# Nodes: 5 Edges: 1\n1\t2\n", "1-2",
             "declares 5 nodes, but the file names 2");
  check_read("out.g", "% sym unweighted\n% 1 3 3\n1 2\n", "1-2 3");
  check_read("out.g", "% asym positive\n1 2 5 99\n", "1-2", "directions");
  check_read("out.g", "% bip unweighted\n% 2 2 2\n1 1\n2 1\n", "L1-R1 L2-R1 R2", "bipartite");
  check_refused("out.g", "% sym unweighted\n% 1 9000000000 9000000000\n1 2\n", "--max-vertices");
}

TEST_CASE("a first row of counts is never silently an edge") {
  const std::string sparse = "4 2\n1 2\n2 3\n";
  check_refused("g", sparse,
                "line 1: the first row could be data, or the graph's size; give --header");
  check_read("g", sparse, "1-2 2-3 4", "", {{"header", "yes"}});
  check_read("g", sparse, "1-2 2-3 2-4", "", {{"header", "no"}});
  check_read("g", "4 5\n0 1\n0 2\n0 3\n1 2\n1 3\n", "0-1 0-2 0-3 1-2 1-3", "taken for the counts");
  check_read("g", "4 2\n1 2 0.5\n2 3 0.5\n", "1-2 2-3 4", "taken for the counts");
  check_read("g", "3\n0 1\n", "0-1 2", "", {{"header", "yes"}});
}

TEST_CASE("a lone name is a vertex, unless the file breaks off there") {
  check_read("g", "1 2\n7\n2 3\n", "1-2 2-3 7", "line 2: only one end");
  check_refused("g", "1 2\n2 3\n3", "line 3: the file ends within an edge");
  check_refused("g", "1:2\n2:3\n", "--delimiter");
  check_read("g", "1:2\n2:3\n", "1-2 2-3", "", {{"delimiter", ":"}});
  check_refused("g", "# only this\n", "no edges");
}

TEST_CASE("a count above names, or a matrix's size line, is never a vertex") {
  for (const char* first : {"3\n", "3 3\n"}) {
    const std::string text = first + std::string("cow ant\nant bee\nbee cow\n");
    check_refused("g", text, "the graph's size; give --header");
    check_read("g", text, "ant-bee ant-cow bee-cow", "", {{"header", "yes"}});
  }
  check_refused("g", "4 4 2\n1 2 1\n2 3 1\n", "the graph's size; give --header");
  check_read("g", "4 4 2\n1 2 1\n2 3 1\n", "1-2 2-3 4", "weights", {{"header", "yes"}});
}

TEST_CASE("rows after the sample must be like it") {
  std::string numbers;
  std::string words;
  for (int i = 0; i < 1500; ++i) {
    numbers += std::to_string(i % 90 + 1) + ' ' + std::to_string(i + 2) + '\n';
    words += 'v' + std::to_string(i % 90) + " v" + std::to_string(i + 1) + '\n';
  }
  check_refused("g", numbers + "EOF\n", "line 1501: 'EOF' is unlike");
  check_refused("g", numbers + "4,5\n", "line 1501: '4,5' is unlike");
  CHECK(read_sample("g", words + "v1 Old Mill\n").doubt.starts_with("line 1501: the number of"));
  CHECK(read_sample("g", words + "v1 v7 0.5\n").graphs != "error");
}

}  // namespace
}  // namespace grundy::testing
