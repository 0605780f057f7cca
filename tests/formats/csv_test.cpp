#include <algorithm>
#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("a table is read with any delimiter, and names keep their spaces") {
  for (const char delimiter : {',', ';', '\t', '|'}) {
    std::string text = "Source , Target ,\nNew York, Oslo,\n,,\n\"Oslo\",\"Rio de Janeiro\",\n";
    std::ranges::replace(text, ',', delimiter);
    check_read("g.csv", text, "New York-Oslo Oslo-Rio de Janeiro");
  }
  check_read("g.csv", "sep=;\nfrom;to\na,1;b,2\n", "a,1-b,2");
  check_read("g.csv", "```csv\nfrom,to\na,b\n```\n", "a-b");
}

TEST_CASE("quotes follow RFC 4180") {
  check_read("g.csv", "from,to\n\"a,b\",\"say \"\"hi\"\"\"\n\"two\nlines\",5\" disk\n",
             "5\" disk-two\nlines a,b-say \"hi\"");
  check_read("g.csv", "from,to\n\"a\nb c\nd e\nf g\nh\",i\n", "a\nb c\nd e\nf g\nh-i");
  check_refused("g.csv", "from,to\na,b\n\"c,d\ne,f\n", "line 3: a quote opens here");
  check_refused("g.csv", "from,to\n\"c,d\n\"e,f\n", "line 2: a quote opens here");
}

TEST_CASE("the header shows which columns hold the ends") {
  check_read("g", "Id,Weight,TARGET,source\n1,2,a,b\n", "a-b", "further columns");
  check_read("g", "FromNodeId\tToNodeId\n1\t2\n", "1-2");
  check_read("g", ",exam,other\n0,a,b\n1,b,c\n", "a-b b-c", "further columns", {{"header", "yes"}});
  check_read("g", "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b b-c",
             "further columns");
  check_read("g", "day,Who,whom\n1,a,b\n", "a-b", "further columns", {{"columns", "who,whom"}});
  check_read("g", "9,a,b\n9,b,c\n", "a-b b-c", "further columns", {{"columns", "2,3"}});
  check_refused("g", "a,b\n1,2\n", "no header row has the columns", {{"columns", "x,y"}});
  check_refused("g", "students,exam,other\n3,a,b\n4,b,c\n", "--columns");
  check_refused("g", "source,weight\na,1\nb,2\n", "--columns");
}

TEST_CASE("a header of unknown names is found by what is below it") {
  check_read("g", "left one,other\n1,2\n2,3\n", "1-2 2-3", "line 1 is taken for a header");
  check_read("g", "exam,other,students\na,b,3\n", "a-b", "line 1 is taken for a header");
  check_read("g", "protein1 protein2\nx y\n", "x-y", "line 1 is taken for a header");
  check_read("g", "v1,v2\nv2,v3\n", "v1-v2 v2-v3");
  check_read("g", "a,b,n/a\nb,c,3\n", "a-b b-c", "dropped");
  check_read("g", "go,from\nfrom,to\nto,be\n", "be-to from-go from-to");
}

TEST_CASE("a first row that could be either names the doubt and the option") {
  const std::string text = "predator,prey\na,b\n";
  check_refused("g.csv", text, "could be a header or an edge; give --header");
  check_read("g.csv", text, "a-b", "", {{"header", "yes"}});
  check_read("g.csv", text, "a-b predator-prey", "", {{"header", "no"}});
  check_read("g", "a b\nc d\n", "a-b c-d", "--header yes");
}

TEST_CASE("rows around a spreadsheet's table are skipped, with a warning") {
  check_read("g.csv", "My list;;\nBy;me;\n;;\nfrom;to;w\na;b;1,5\n", "a-b", "skipped 2 rows above");
  check_read("g.tsv", "My list\n\n1\t2\n2\t3\n", "1-2 2-3", "skipped 1 row above");
  check_read("g.csv", "from,to,w\n,,kg\na,b,1\nTotal,,1\n", "a-b", "line 2 and 1 more: skipped");
  check_read("g.csv", "from,to\na,b\nfrom,to\nb,c\n", "a-b b-c");
  check_read("g.csv", "from,to\n", "", "no rows");
  check_read("g.csv", "from,to\n-,-\n1,2\n", "1-2", "line 2: skipped");
  check_read("g.csv", "Group,,\nexam,other,size\na,b,1\nb,c,n/a\nc,d,2\n", "a-b b-c c-d",
             "skipped 1 row above");
  check_read("g.csv", "a b\nb c\n", "a-b b-c");
}

TEST_CASE("names that start like comments are not silently lost") {
  check_read("g.csv", "from,to\n# a, b\n#x,#y\n", "#x-#y", "line 3: read as an edge");
  check_read("g", "a #x\n#x #y\n", "#x-a", "--comments none");
  check_read("g", "a #x\n#x #y\n", "#x-#y #x-a", "", {{"comments", "none"}});
}

}  // namespace
}  // namespace grundy::testing
