#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

std::string matrix_file(const std::string& kind, const std::string& body) {
  return "%%MatrixMarket matrix " + kind + "\n% note\n\n" + body;
}

TEST_CASE("coordinate matrices are read") {
  check_read("g", matrix_file("coordinate pattern symmetric", "3 3 1\n2 1\n"), "1-2 3");
  check_read("g", "%matrixmarket MATRIX Coordinate Pattern Symmetric\n2 2 1\n2 1", "1-2");
  check_read("g.mtx", "2 2 1\n2 1", "1-2", "dropped directions");
  check_read("g", matrix_file("coordinate real general", "2 2 3\n1 1 1.\n1 2 -.5D+01\n2 1 NaN\n"),
             "1-2", "dropped 1 loop, 1 repeated edge, directions and weights");
  check_read("g", matrix_file("coordinate complex hermitian", "3 3 2\n2 1 0 1\n3 1 0.0e+10 -0\n"),
             "1-2 1-3", "stored as zero count as edges (1 here)");
  check_read("g", matrix_file("coordinate pattern symmetric", "2 2 5\n2 1\n"), "1-2",
             "declares 5 edges, but the file has 1");
}

TEST_CASE("a size in a comment is taken where the entries bear it out") {
  const std::string start = "%MatrixMarket matrix coordinate real symmetric\n% 4 4 2\n";
  for (const char* rest : {"2 1\n3 2\n", "2 1 7\n3 2 7\n", "4 4 2\n2 1 -Infinity\n3 2 +INF\n"}) {
    CHECK(read_sample("g", start + rest).graphs == "1-2 2-3 4");
  }
  check_read("g", start + "3 3 2\n2 1\n3 1\n", "1-2 1-3");
  const std::string both = start + "2 2 1\n2 1 1\n";
  check_refused("g", both, "the comment '4 4 2', which --header no takes");
  check_read("g", both, "1-2 3 4", "1 loop", {{"header", "no"}});
  check_read("g", both, "1-2", "weights", {{"header", "yes"}});
}

TEST_CASE("arrays are read by columns, and their zeros are no edges") {
  check_read("g", matrix_file("array real general", "3 3\n0\n0\n0.1\n0\n0\n0\n0\n0\n0\n"), "1-3 2",
             "weights");
  check_read("g", matrix_file("array integer symmetric", "3 3\n0\n1\n0\n0\n1\n0\n"), "1-2 2-3",
             "weights");
  check_read("g", matrix_file("array real skew-symmetric", "3 3\n0\n1\n-1\n"), "1-3 2-3",
             "weights");
  check_read("g", matrix_file("array complex hermitian", "2 2\n0 0\n0 1\n0 0\n"), "1-2", "weights");
}

TEST_CASE("broken matrices are refused with their line") {
  check_refused("g", matrix_file("coordinate real general", "2 3 0\n"),
                "line 4: the matrix is 2 by 3");
  check_refused("g", matrix_file("coordinate real general", "2 2 1\n1 3 1\n"), "line 5: vertex 3");
  check_refused("g", matrix_file("coordinate real general", "2 2 1\n1 2 x\n"),
                "line 5: expected a value");
  check_refused("g", matrix_file("array real general", "2 2\n1\n1\n1\n"),
                "ends before row 2 of column 2");
  check_refused("g", matrix_file("array real general", "1 1\n1\n1\n"),
                "line 6: the array has more");
  check_refused("g", "%%MatrixMarket vector coordinate real general\n", "line 1: 'vector'");
}

}  // namespace
}  // namespace grundy::testing
