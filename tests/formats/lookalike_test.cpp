// Files that would pass for a plain edge list, and give a wrong graph.
#include <string>

#include <fmt/format.h>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {

TEST_CASE("an index column is no end of an edge") {
  for (const char* header : {",u,v", ",name,friend", ",0,1", "Unnamed: 0,a,b"}) {
    check_read("g.csv", std::string(header) + "\n0,5,6\n1,6,7\n2,7,5\n", "5-6 5-7 6-7",
               "taken for a header");
  }
  check_read("g.csv", ",u,v\n0,a,b\n1,b,c\n", "a-b b-c", "taken for a header");
  check_read("g.csv", "#id,source,target\n1,a,b\n2,b,c\n3,c,a\n", "a-b a-c b-c", "dropped");
  check_read("g", "# id from to\n1 5 6\n2 6 7\n", "5-6 6-7", "dropped");
}

TEST_CASE("the delimiter is the one that leaves whole names, which recur") {
  check_read("g", "ann bob 0,5\nbob cy 1,5\n", "ann-bob bob-cy", "weights");
  check_read("g", "x|1 x|2\nx|2 x|3\n", "x|1-x|2 x|2-x|3");
  check_read("g", "a b 0,5\na c 1,5\n", "a-b a-c", "weights");
  check_read("g", "x|1 x|2\nx|1 x|3\n", "x|1-x|2 x|1-x|3");
  check_read("g", "a b \"x, y\"\na c \"x, z\"\n", "a-b a-c", "further columns");
  check_read("g", "\"1 2\"\t\";x\"\n", "1 2-;x");
  check_read("g", "0,0 0,1\n0,1 1,1\n", "0,0-0,1 0,1-1,1");
  check_read("g", "a b \"[1, 2]\"\nb c \"[3, 4]\"\n", "a-b b-c", "further columns");
  check_read("g", "a b {\"w\": 1, \"x\": 2}\na c {\"w\": 1, \"x\": 2}\n", "a-b a-c", "further");
  check_read("g", "a,b,{'w': 1}\nb,c,{'w': 2}\n", "a-b b-c", "further columns");
  check_read("g", "1, 2, 5\n2, 3, 7\n", "1-2 2-3", "weights");
  check_read("g", "Ann Lee,3\nBo Ray,3\n", "3-Ann Lee 3-Bo Ray");
  check_read("g", "Ann Lee\tBo Ray\nAnn Lee\tCy Dee\n", "Ann Lee-Bo Ray Ann Lee-Cy Dee");
  check_read("g", "(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1) (0, 0)-(1, 0)");
}

TEST_CASE("a refusal shows the first edge under each reading") {
  check_refused("g", "a likes b\nb likes c\na likes c\n",
                "line 1: other columns look more like the ends: with --columns 1,3, the first edge "
                "is from 'a' to 'b'; with --columns 1,2, the first edge is from 'a' to 'likes'");
  check_refused("g", "a;b;c\nb;d\n", "--format adjacency-list");
  check_refused("g", "0 1 1 2 3\n1 0 2 1 0\n", "--format edge-index");
  check_refused("g", "a -> b\nb -> c\n", "--columns 1,3");
  check_refused("g", "101 5 6\n102 6 7\n103 7 5\n", "--columns 2,3");
}

TEST_CASE("row numbers without a name are not taken for vertices") {
  for (const char* text : {"from to\n1 1 2\n2 2 3\n", "  source target\n0 1 2\n1 2 3\n"}) {
    check_refused("g", text, "with --columns 2,3, the first edge is from '1' to '2'");
    check_read("g", text, "1-2 2-3", "further columns", {{"columns", "2,3"}});
  }
}

TEST_CASE("row numbers are found before names that mix words and numbers") {
  check_refused("g", "V1 V2 weight\n1 a b\n2 b c 2\n3 c a 2\n", "--columns 2,3");
  check_refused("g", "from to\n1 0 ann\n2 0 2\n3 ann 2\n",
                "--columns 2,3, the first edge is from '0'");
}

TEST_CASE("a date or a keyword before the ends is not taken for a vertex") {
  for (const char* text :
       {"2020-01-17,1,8\n2020-01-15,1,9\n", "1/17/20 1 8\n1/15/20 1 9\n", "edge 1 8\nedge 1 9\n"}) {
    check_refused("g", text, "with --columns 2,3, the first edge is from '1' to '8'");
    check_read("g", text, "1-8 1-9", "further columns", {{"columns", "2,3"}});
  }
  check_refused("g", "2020-01-17 10:00:00 a b\n2020-01-17 10:05:00 b c\n", "--columns 3,4");
  check_read("g", "2020-01-17 ann 5\n2020-01-17 bob 7\n", "2020-01-17-ann 2020-01-17-bob",
             "weights");
}

TEST_CASE("a header's name may be a vertex too") {
  check_read("g", "a,b,weight\na,c,1\nc,d,2\n", "a-c c-d", "taken for a header");
}

TEST_CASE("the rule and the count of rows that a database prints are no vertices") {
  check_read("g", " src | dst\n-----+-----\n a | b\n b | c\n(2 rows)\n", "a-b b-c");
}

TEST_CASE("weights that are no likely names stay weights") {
  check_read("g", "source,target\n1,2,5\n2,3,7\n3,1,2\n", "1-2 1-3 2-3", "weights");
  check_read("g", "1,2,5\n2,3\n3,1,7\n", "1-2 1-3 2-3", "weights");
  check_refused("g", "1,2,4\n2,3\n3,1,5\n", "--format adjacency-list");
  check_read("g", "source target\n0 1 5,9\n1 2 5,2\n", "0-1 1-2", "weights");
  check_read("g", "0 3 1 0 0 1\n1 3 0 1 0 0\n2 4 0 1 1 0\n", "0-3 1-3 2-4", "further columns");
  std::string path;
  for (int i = 5; i < 25; ++i) path += fmt::format("{},{}{}\n", i, i + 1, i % 2 == 0 ? "" : ",4");
  CHECK(read_sample("g", path).read_as.starts_with("an edge list"));
}

TEST_CASE("a first column of times is not taken for vertices") {
  std::string text;
  for (int i = 0; i < 40; ++i) text += fmt::format("{} {} {}\n", 1000 + i / 2, i % 7, (i + 3) % 7);
  check_refused("g", text, "with --columns 2,3, the first edge is from '0' to '3'");
}

TEST_CASE("times are told by their size or their ticks, where no name recurs") {
  for (const char* text :
       {"1600000007 1 8\n1600000020 1 9\n", "1600000020.5,1,8\n1600000007.25,1,9\n",
        "1600000007123 1 8\n1600000020456 1 9\n"})
    check_refused("g", text, "with --columns 2,3, the first edge is from '1' to '8'");
  check_read("g", "10 1 8\n20 1 9\n40 2 9\n", "1-10 1-20 2-40", "weights");
  check_read("g", "31221 1 8\n31260 1 9\n", "1-31221 1-31260", "weights");
  check_read("g", "1600000007 1500000001 8\n1600000020 1500000001 9\n",
             "1500000001-1600000007 1500000001-1600000020", "weights");
}

TEST_CASE("a relation between the ends is not taken for a vertex") {
  for (const char* text : {"1 pp 2\n1 pd 3\n", "1\tcites\t2\n2\tcites\t3\n3\tcites\t1\n",
                           "1,cites,2\n2,knows,3\n3,cites,4\n4,knows,5\n5,cites,6\n6,cites,1\n"})
    check_refused("g", text, "with --columns 1,3, the first edge is from '1' to '2'");
  check_read("g", "1 tea 2\n2 tea 3\n3 tea 3\n4 tea 1\n", "1-tea 2-tea 3-tea 4-tea", "weights");
  check_read("g", "1 tea 2\n2 golf 2\n3 tea 1\n3 chess 1\n", "1-tea 2-golf 3-chess 3-tea",
             "weights");
}

TEST_CASE("a column that the header calls something else is not offered as an end") {
  check_refused("g", "id,who,whom\n7,a,b\n4,c,d\n", "with --columns 2,3");
  check_read("g", ",a,b,type\n0,p,x,y\n1,q,y,x\n2,p,y,z\n", "p-x p-y q-y", "taken for a header");
  check_read("g", "v1,v2,weight,p\n1,0,0,0\n2,0,0,1\n3,0,0,0\n4,0,0,0\n5,0,0,0\n",
             "0-1 0-2 0-3 0-4 0-5", "taken for a header");
}

TEST_CASE("two readings with the same edges are one") {
  check_read("g", "from to\n1 0 1\n2 1 2\n3 2 3\n", "0-1 1-2 2-3", "weights");
  // The order of the vertices, and so the graph's hash, is the edge list's.
  const SampleFile list("g", "a b c\nd e\nc a\nb a\ne d\n");
  CHECK(written(read_graph(list.path), "csv") ==
        written(read_graph(list.path, {{{"columns", "1,2"}}}), "csv"));
}

TEST_CASE("the numbers that pandas gives to columns are doubted where one stands out") {
  for (const char* text :
       {"0,1\n50,60\n60,70\n70,80\n80,50\n", "0,1,2\n50,60,.5\n60,70,.1\n70,80,.2\n80,50,.7\n"}) {
    check_refused("g", text, "--header yes");
    CHECK(read_sample("g", text, {{"header", "yes"}}).graphs == "50-60 50-80 60-70 70-80");
  }
  check_refused("g", "0,1,2\n1,2,1\n2,3,1\n3,4,1\n4,1,1\n", "--header yes");
  check_read("g", "0,1,2\n1,2,1\n2,3,1\n3,0,1\n1,0,1\n", "0-1 0-3 1-2 2-3", "weights");
  check_read("g", "0,1,2\n1,2,7\n2,3,1\n3,0,1\n1,3,1\n", "0-1 0-3 1-2 1-3 2-3", "weights");
}

TEST_CASE("lists that only resemble a matrix stay edge lists") {
  check_read("g", "10.0.0.1 10.0.0.2 5\n10.0.0.3 10.0.0.2 1\n10.0.0.3 10.0.0.1 1\n",
             "10.0.0.1-10.0.0.2 10.0.0.1-10.0.0.3 10.0.0.2-10.0.0.3", "weights");
  check_read("g", "person,group\nann,1\nbob,1\n", "1-ann 1-bob", "taken for a header");
  check_read("g", "1 4 0 1 0\n1 2 1 0 0\n4 3 0 1 1\n", "1-2 1-4 3-4", "further columns");
  check_read("g", "a b 1 70\na 2 1 80\na 3 1 90\nb 2 1 95\n", "2-a 2-b 3-a a-b", "further");
  check_read("g", "0 1\n1 0\n", "0-1", "repeated");
}

TEST_CASE("names that resemble another format stay names") {
  check_read("g", "CS 101,CS 100\nCS 105,CS 100\n", "CS 100-CS 101 CS 100-CS 105");
  check_read("g", "source\ttarget\n1:\t2\n2:\t3\n", "1:-2 2:-3");
  check_read("g", "source,target\n1:,2\n2:,3\n", "1:-2 2:-3");
  check_read("g", "Gene: a,x\nGene: b,x\n", "Gene: a-x Gene: b-x");
}

TEST_CASE("the numbers that pandas gives to columns are a header above words") {
  check_read("g", "0,1\na,b\nb,c\n", "a-b b-c", "taken for a header");
  check_read("g", "0,1,2\n1,5,kin\n5,6,kin\n", "1-5 5-6", "taken for a header");
  check_read("g", "0,1\n1,a\n1,b\n", "0-1 1-a 1-b");
}

TEST_CASE("a no-break space may be part of a name") {
  check_read("g", "a\u00A0b c\nc d\nc e\n", "a\u00A0b-c c-d c-e");
  check_read("g", "a\u00A0b c\nc d\nd a\u00A0b\n", "a\u00A0b-c a\u00A0b-d c-d");
  check_read("g", "\"a\u00A0b\" c\nc d\n", "a\u00A0b-c c-d");
  check_read("g", "a b 5\u00A0km\nb c 7\u00A0km\n", "a-b b-c", "further columns");
  check_read("g", "from,to\na\u00A0b,c\n", "a\u00A0b-c");
  check_read("g", "from,to\na b,c\nd,a\u00A0b\n", "a b-c a b-d", "are read as one vertex");
}

TEST_CASE("columns are found under the names that databases give them") {
  check_read("g", "who:START_ID(P),role,:END_ID(P)\na,x,b\n", "a-b", "further columns");
  check_read("g", "#Id\tGene A\tGene B\n9\t1\t2\n8\t2\t3\n", "1-2 2-3", "further columns");
}

TEST_CASE("a row that is no edge is not made one") {
  check_refused("g", "1 2;\n2 3;\n3 1;\n", "stick to the names");
  check_refused("g", "[(0, 1), (1, 2)]", "stick to the names");
  check_refused("g", "(1, 2)\n(2, 3)\n", "expected an edge's two ends");
  check_read("g", "[1] [2]\n[2] [3]\n", "[1]-[2] [2]-[3]", "", {{"columns", "1,2"}});
  check_refused("g", "Ann Lee E1 {}\nAnn Lee E2 {}\n", "spaces in them");
  check_refused("g", "1 2\n1 3\n-1 -1\n", "line 3: '-1' is unlike");
  check_read("g", "// friends\na b\nb c\n", "a-b b-c");
  check_refused("g", "1 A\n2 B\n#\n1 2\n", "Trivial Graph Format");
  check_refused("g", "a 2\nb {}\nc {}\nb 0\n", "several rows");
  check_refused("g", "4 4\n0 1  0 3  1 2\n0 2\n", "showg -e");
  check_refused("g", "\nGraph 1, order 3.\n3 1\n0 1\n", "showg -e");
  check_refused("g", "  (0, 1)\t1\n  (1, 2)\t1\n", "stick to the names");
  check_refused("g", "nodes 4\nedges 3\n1 2\n2 3\n3 4\n", "a size");
  check_refused("g", "1\n1 0\n0 1 1\n", "many lengths");
  check_refused("g", "5 3 2\n7 1\n4\n", "many lengths");
  check_read("g", "| from | to |\n|:--|---|\n| a | b |\n", "a-b", "further columns");
  check_read("g", "5 8\n1 2\n2 3\n3 4\n4 5\n", "1-2 2-3 3-4 4-5", "taken for the counts");
  check_read("g", "1 2 3\n2 3 4\n3 1 5\n", "1-2 1-3 2-3", "dropped weights");
}

TEST_CASE("an end mark is found after the sample too") {
  std::string text;
  for (int i = 0; i < 1100; ++i) text += fmt::format("{} {}\n", i, i + 1);
  check_refused("g", text + "-1 -1\n", "line 1101: '-1' is unlike");
  CHECK(read_sample("g", "5 -2\n" + text + "-1 -1\n").graphs != "error");
}

TEST_CASE("the size of a rectangle is no edge") {
  const std::string entries = "1 2 7\n2 3 7\n3 1 7\n1 4 7\n";
  check_refused("g", "3 4 4\n" + entries, "line 1: the first row could be an edge, or the size");
  check_read("g", "3 4 4\n" + entries, "1-2 1-3 1-4 2-3 3-4", "weights", {{"header", "no"}});
  check_read("g", "% bip\n" + entries, "L1-R2 L1-R4 L2-R3 L3-R1", "both sides");
  check_read("g", "2 4 4\n" + entries, "1-2 1-3 1-4 2-3 2-4", "weights");
}

TEST_CASE("a table is not taken for NCOL by its name alone") {
  check_read("g.ncol", "a,b\nb,c\n", "a-b b-c");
  check_read("g.ncol", "Ann Lee\tBo Ray\nBo Ray\tCy\n", "Ann Lee-Bo Ray Bo Ray-Cy");
  check_read("g.ncol", "gene1 gene2 weight\na b 1\nb c 2\n", "a-b b-c", "header");
  check_read("g.ncol", "a,b c,d\na,b e,f\n", "a,b-c,d a,b-e,f");
}

TEST_CASE("a list has one order of vertices under any name") {
  const std::string text = "0 1\n2 ann\nann 1\n";
  const SampleFile list("g.edges", text);
  const SampleFile ncol("g.ncol", text);
  CHECK(written(read_graph(ncol.path), "csv") == written(read_graph(list.path), "csv"));
}

TEST_CASE("formats that are not read are named") {
  check_refused("g", "/* Created by igraph */\ngraph {\n  0 -- 1;\n}\n", "DOT");
  check_refused("g", "graph G {\n a -- b;\n}\n", "DOT");
  check_refused("g.sif", "A pp B\nB pp C\n", "SIF");
  check_refused("g.tgf", "1 A\n2 B\n#\n1 2\n", "Trivial Graph Format");
  check_refused("g", "dl\nN = 2\nDATA:\n0 1\n1 0\n", "UCINET");
  check_refused("g", "NAME: x\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n", "TSPLIB");
  check_refused("g", "title\n 2 1 1 0\nRUA 2 2 1 0\n(16I5) (16I5)\n1 2 2\n2\n",
                "Rutherford-Boeing");
  check_refused("g", "t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", "gSpan");
  check_refused("g", "(tlp \"2.0\"\n(nodes 0 1)\n)\n", "Tulip");
  check_refused("g", "3 DQc\n3 Dhc\n", "graph6 with values");
  check_refused("g", "DQc,3\nDhc,3\n", "graph6 with values");
  check_refused("g.col", "version https://git-lfs.github.com/spec/v1\nsize 9\n", "Git LFS");
  check_refused("g.mtx", "<!DOCTYPE html>\n<html></html>\n", "web page");
}

TEST_CASE("what was guessed is said, and nothing else") {
  CHECK(
      read_sample("g", "w;from;to\n1;a;b\n").read_as ==
      "an edge list, split at semicolons, with a header in line 1 and the ends in columns 2 and 3");
  CHECK(read_sample("g", "3 2\n2\n1 3\n2\n").read_as.starts_with("METIS"));
  CHECK(read_sample("g", "p edge 1 0\n").read_as.empty());
  CHECK(read_sample("g", "a b\n", {{"delimiter", "space"}, {"header", "no"}, {"columns", "1,2"}})
            .read_as.empty());
}

}  // namespace grundy::testing
