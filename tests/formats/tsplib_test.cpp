#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("TSPLIB's edges are read as pairs or as lists") {
  const std::string start = "NAME : g\nTYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : ";
  for (const char* rest : {"EDGE_LIST\nEDGE_DATA_SECTION\n 1 2\n 3 1\n-1\nEOF\n",
                           "EDGE_LIST\r\nedge_data_section\r\n1 2 1\r\n3\r\nEOF",
                           "EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n1 3\n-1\nFIXED_EDGES :\n1 2\n-1\n",
                           "ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n2 1 -1\n3 1 -1\n4 -1\n-1\n"})
    check_read("g", start + rest, "1-2 1-3 4");
  const std::string pairs = start + "EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n";
  check_refused("g", pairs, "cut short");
  check_refused("g", pairs + "1 5\n-1\n", "line 7: vertex 5 is out of range");
  check_refused("g", pairs + "3\n-1\n", "line 8");
  check_refused("g", pairs + "-1\n2 3\n", "line 8: expected a keyword");
  check_refused("g", pairs + "-1\nEOF\n" + pairs, "a second DIMENSION");
  check_refused("g", start + "MATRIX\nEDGE_DATA_SECTION\n", "expected EDGE_LIST or ADJ_LIST");
}

}  // namespace
}  // namespace grundy::testing
