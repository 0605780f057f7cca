#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("lists of allowed colours are dropped") {
  check_read("g", "p edge 3 1\nf 1 2 3\ne 1 2\nf 3 1\n", "1-2 3",
             "dropped lists of allowed colours");
}

TEST_CASE("DIMACS dialects are read, and declared vertices stay") {
  for (const std::string problem : {"p edge 4 2", "p col 4 2", "P EDGES  4\t2 ", "p 4 2"}) {
    check_read("g.col", "c note\n\n" + problem + "\ne 1 2\nc between\n E\t3 2", "1-2 2-3 4");
  }
  check_read("g", "p edge 0 0\n", "");
  check_read("g", "p edge 2 1\nn 1 5\nd 2\nv 1 2\ne 1 2 0.5\n", "1-2", "dropped weights");
  check_read("g.gr", "p sp 2 2\na 1 2 7\na 2 1 7\n", "1-2",
             "dropped 1 repeated edge, directions and weights");
  check_read("g", "c x\np tw 3 1\n3 1\n", "1-3 2");
  check_read("g", "p ocr 1 2 2\n1 2\n1 3\n", "1-2 1-3");
  CHECK(read_sample("g.gr", "p sp 1 0").format == "dimacs");
  CHECK(read_sample("g.txt", "p tw 1 0").format == "pace");
}

TEST_CASE("a wrong edge count is told, unless loops and repeats explain it") {
  check_read("g", "p edge 3 4\ne 1 2\ne 2 3\n", "1-2 2-3", "declares 4 edges, but the file has 2");
  check_read("g", "p edge 3 1\ne 1 2\ne 2 3\n", "1-2 2-3", "declares 1 edge, but the file has 2");
  for (const std::string m : {"1", "2", "3"}) {
    CHECK(read_sample("g", "p edge 2 " + m + "\ne 1 2\ne 2 1\ne 1 1\n").said ==
          "g: dropped 1 loop and 1 repeated edge\n");
  }
}

TEST_CASE("broken DIMACS is refused with its line") {
  check_refused("g", "p edge 2 1\n\ne 1 3\n", "g: line 3: vertex 3 is out of range");
  check_refused("g", "p edge 2 1\ne 0 1\n", "line 2: vertex 0 is out of range");
  check_refused("g", "p edge 2 1\ne 1", "line 2: the line ends where a vertex");
  check_refused("g", "p edge 2 1\ne 1 2x\n", "line 2: expected a vertex number, found '2x'");
  check_refused("g", "p edge 2 1\ne 1 18446744073709551618\n", "line 2: expected a vertex");
  check_refused("g", "p edge 3 2\ne 1 2 e 2 3\n", "line 2: expected a weight");
  check_refused("g", "p edge 2 1\nq 1 2\n", "line 2: expected an edge");
  check_refused("g", "p edge 1 0\np edge 1 0\n", "line 2: a second problem line");
  check_refused("g", "c x\ne 1 2\n", "line 2: expected the problem line");
  check_refused("g", "p edge -2 1\n", "line 1: expected the number of vertices");
  check_refused("g", "p cnf 2 1\n1 2 0\n", "not a graph");
}

TEST_CASE("binary DIMACS is read whatever its preamble's length is off by") {
  using namespace std::string_literals;
  const std::string preamble = "c x\np edge 3 2\n";
  const std::string matrix = "\0\x80\x40"s;
  for (const std::string length : {"14\n", "15\n", "16\n"}) {
    check_read("g.col.b", std::string(length).append(preamble).append(matrix), "1-2 2-3");
  }
  check_read("g", "16\n" + preamble + '\0' + matrix, "1-2 2-3");
  check_read("g", "19\n" + preamble + "c y\n" + matrix, "1-2 2-3");
  check_read("g", "15\n" + preamble + "\x80\x80\x40", "1-2 2-3", "dropped 1 loop");
  check_refused("g", "15\n" + preamble + matrix.substr(0, 2), "cut short in row 3 of 3");
  check_refused("g", "15\n" + preamble + "\0\x81\x40"s, "past the diagonal");
  check_refused("g", "15\n" + preamble + matrix + "more", "more data follows");
}

}  // namespace
}  // namespace grundy::testing
