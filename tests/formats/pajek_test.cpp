#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("every section of Pajek gives its edges") {
  const std::string start =
      "A title\n\n% note\n*VERTICES 4\n1 \"a b\" 0.1 0.2 box\n2 c\n3 \"d\"e\"\n";
  for (const char* rest : {"*Arcs\n*Edges\n1 2\n1 3 c Blue\n", "*edgeslist\n1 2 -3\n",
                           "*Edges :1 \"x\"\n1 2\n*Edges\n2: 1 3\n",
                           "*Matrix\n0 1 1 0\n0 0 0 0\n0 0\n0 0\n0 0 0 0\n"}) {
    check_read("g", start + rest, "4 a b-c a b-d\"e");
  }
  check_read("g", start + "*Arcs\n1 2 0.5\n", "1-2 3 4", "directions and weights",
             {{"names", "id"}});
  check_read("g", "*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3");
  check_read("g", "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", "1-2", "named by their numbers");
  check_read("g.net", "1 2\n2 3\n", "1-2 2-3");
}

TEST_CASE("a Pajek project gives its networks, and not its partitions") {
  check_read("g",
             "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n"
             "*Network b\n*Vertices 3\n*Edges\n2 3\n*Vector v\n*Vertices 3\n0.5\n1\n2\n",
             "1-2 / 1 2-3");
}

TEST_CASE("broken Pajek is refused with its line") {
  check_refused("g", "*Vertices 2\n*Edges\n0 1\n", "line 3: vertex 0 is out of range");
  check_refused("g", "*Vertices 2\n1 a\n2 b\n1 2\n", "line 4: vertex 1 is listed twice");
  check_refused("g", "*Vertices 2\n1 \"a\n", "line 2: a quote opens");
  check_refused("g", "*Vertices 2\n*Links\n1 2\n", "line 2: '*links' is no section");
  check_refused("g", "*Vertices 2\n*Matrix\n0 1\n1\n", "value in row 2");
  check_refused("g", "*Vertices 1\n*Matrix\n0\n0\n", "line 4: the matrix has more rows");
  check_refused("g", "*Vertices 9000000000\n", "--max-vertices");
}

}  // namespace
}  // namespace grundy::testing
