// Tables that are no edge lists.
#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("a matrix is read under any heading") {
  for (const char* text :
       {"0 1 1\n1 0 0\n1 0 0\n", "3\n0 1 1\n1 0 0\n1 0 0\n", "0,1,1\n0,0,0\n0,0,0\n",
        "011\n100\n100\n", "0, 1, 1\n1, 0, 0\n1, 0, 0\n", "0,1,1,\n1,0,0,\n1,0,0,\n",
        "1,2,3\n0,1,1\n1,0,0\n1,0,0\n", ",V1,V2,V3\n1,0,1,1\n2,1,0,0\n3,1,0,0\n",
        "0.0e+00 1.0e+00 1.0e+00\n1.0e+00 0 0\n1.0e+00 0 0\n", "My matrix\n\n0 1 1\n1 0 0\n1 0 0\n",
        "FALSE TRUE TRUE\nTRUE FALSE FALSE\nTRUE FALSE FALSE\n"}) {
    check_read("g", text, "1-2 1-3");
  }
  for (const char* text : {"x,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "a,b,c\n0,1,1\n1,0,0\n1,0,0\n",
                           "a b c\na 0 1 1\nb 1 0 0\nc 1 0 0\n", ";c;a;b\na;1;;1\nb;;1;\nc;;1;\n",
                           "a 0 1 1\nb 1 0 0\nc 1 0 0\n"}) {
    check_read("g", text, "a-b a-c");
  }
  check_read("g", "0;2,5;1\n2,5;0;0\n1;0;0\n", "1-2 1-3", "dropped weights");
}

TEST_CASE("an odd cell does not turn a matrix into an edge list") {
  check_read("g", ",a,b,c\na,NA,1,NA\nb,1,NA,2\nc,NA,2,NA\n", "a-b b-c",
             "2 missing values read as no edge");
  check_refused("g", "0,1,0,0\n1,0,1,#REF!\n0,1,0,1\n0,0,1,0\n", "line 2: expected a number");
  check_refused("g", "0 1 inf\n1 0 inf\ninf inf 0\n", "line 1: expected a number");
  check_refused("g", "a,b,c,who\n0,0,1,a\n0,0,1,b\n1,1,0,c\n", "could be a matrix");
  check_refused("g", ",a,b,c,note\na,0,1,0,new\nb,1,0,1,old\nc,0,1,0,new\n", "could be a matrix");
}

TEST_CASE("a blank line separates matrices, and lists with colons") {
  check_read("g", "0 1 0\n1 0 0\n0 0 0\n\n0 1\n1 0\n\n", "1-2 3 / 1-2");
  check_read("g", "\nGraph 1, order 2.\n01\n10\n\nGraph 2, order 3.\n001\n000\n100\n",
             "1-2 / 1-3 2");
  check_read("g", "1: 2\n2: 1\n\n1: 3\n2:\n3: 1\n\n", "1-2 / 1-3 2");
  check_read(
      "g",
      "\nGraph 1, order 3.\n  0 : 1\n   2;\n  1 : 0;\n  2 : 0;\n\nGraph 2, order 1.\n  0 : ;\n",
      "0-1 0-2 / 0");
  check_refused("g", "1: 2\n2: 1\n1: 3\n3: 1\n", "line 3: the first vertex has a row again");
  check_read("g.adjlist", "a: b\n\nb: c\n", "a-b b-c");
}

TEST_CASE("a matrix that could be something else waits for its format") {
  const Settings square{{"format", "adjacency-matrix"}};
  const Settings two_mode{{"format", "two-mode-matrix"}};
  for (const char* triangle : {"0\n1 0\n1 0 0\n", "0 1 1\n0 0\n0\n"}) {
    check_refused("g", triangle, "--format adjacency-matrix");
    check_read("g", triangle, "1-2 1-3", "", square);
  }
  check_refused("g", "1\n1 1\n0 1 1\n", "only with its diagonal", square);
  check_refused("g", "1 0 1\n0 1 0\n", "--format two-mode-matrix");
  check_refused("g", "1 0 1\n0 1 0\n", "the matrix is 2 by 3", square);
  check_read("g", "1 0 1\n0 1 0\n", "L1-R1 L1-R3 L2-R2", "", two_mode);
  check_refused("g", ",p,q,r,s,t\n1,0,0,2,0,5\n2,3,0,0,0,1\n", "--format two-mode-matrix");
  check_refused("g", ",x,y\na,1,0\nb,0,1\n", "--format two-mode-matrix");
  check_read("g", ",x,y\na,1,0\nb,0,1\n", "a-x b-y", "", two_mode);
  check_refused("g", "0 1 1\n1 0 0\n1 0 z\n", "line 3: expected a number", square);
  check_refused("g", ",a,a\na,0,1\na,1,0\n", "stands twice");
}

TEST_CASE("ties may be marked with x") {
  const std::string text = "name,Tea,Golf,Chess\nann,x,,x\nbob,,x,\n";
  check_refused("g", text, "--format two-mode-matrix");
  check_read("g", text, "Chess-ann Golf-bob Tea-ann", "", {{"format", "two-mode-matrix"}});
}

TEST_CASE("a triangle may have labels or a size") {
  const Settings square{{"format", "adjacency-matrix"}};
  for (const char* text : {"4\n0\n1 0\n0 1 0\n0 1 1 0\n", "1 0\n2 1 0\n3 0 1 0\n4 0 1 1 0\n"}) {
    check_refused("g", text, "--format adjacency-matrix");
    check_read("g", text, "1-2 2-3 2-4 3-4", "", square);
  }
  for (const char* header : {"", "a,b,c,d\n", ",a,b,c,d\n"}) {
    const std::string text = header + std::string("a,0\nb,1,0\nc,0,1,0\nd,0,1,1,0\n");
    check_refused("g", text, "--format adjacency-matrix");
    check_read("g", text, "a-b b-c b-d c-d", "", square);
  }
}

TEST_CASE("an arrow is no vertex") {
  check_read("g", "from,sign,to,w\na,->,b,1\nb,->,c,2\n", "a-b b-c", "further columns");
  for (const char* text : {"0 -> 1 2\n1 -> 2\n", "0 -> 1, 2\n1 -> 2\n2 ->\n"}) {
    check_refused("g", text, "--format adjacency-list");
    check_read("g", text, "0-1 0-2 1-2", "", {{"format", "adjacency-list"}});
  }
}

TEST_CASE("adjacency lists are read with any punctuation") {
  check_read("g", "a: b c\nb: a c\nc: a b\n", "a-b a-c b-c");
  check_read("g", "0 1 2 3\n1 2\n2\n3\n", "0-1 0-2 0-3 1-2");
  check_read("g", "0: [1, 2]\n1: [0]\n2: [0]\n", "0-1 0-2");
  check_read("g.adjlist", "a: b c\nd:\n", "a-b a-c d");
  check_read("g.adjlist", "a: b, c\nb: c\n", "a-b a-c b-c");
  check_read("g.adjlist", "0 : 1 2;\n1 : 2;\n", "0-1 0-2 1-2");
  check_read("g", "(0, 0): (0, 1)\n(0, 1):\n", "(0, 0)-(0, 1)");
  check_read("g.adjlist", "\"a, b\" \"c, d\"\n\"e, f\" \"c, d\"\n", "a, b-c, d c, d-e, f");
  check_read("g.adjlist", R"(""":a" b)", "\":a-b");
  check_refused("g.adjlist", R"("a b": c)", "a colon after a name in quotes");
  check_read("g.adjlist", "a,b,c\nb\n", "a-b a-c");
  check_read("g.adjlist", "(0, 0) (0, 1)\n(0, 1)\n", "(0, 0)-(0, 1)");
  check_read("g.txt", "#script.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1\n2\n", "0-1 0-2");
  check_refused("g.adjlist", "a 1\nb {}\nb 0\n", "multiline");
  check_read("g", "0: 1 2 -1\n1: 0 -1\n2: 0 -1\n", "0-1 0-2");
  check_refused("g", "3\n0: 1 2\n1: 0\n2: 0\n", "line 1: this row has no ':'");
  for (const char* text : {"0: (1, 5)\n1: (0, 5)\n", "0: 1:5\n1: 0:5\n", "a: [(b, 5)]\nb: []\n"})
    check_refused("g", text, "with weights");
  check_refused("g", "a;b\nb;c;d\nb;e\nd;e\n", "--format adjacency-list");
  check_refused("g", "My graph\n1: 2\n2: 1\n", "line 1: this row has no ':'");
}

TEST_CASE("neighbours that are joined in one cell are not one name") {
  const Settings lists{{"format", "adjacency-list"}};
  for (const char* text :
       {"1:2,3\n2:1,3\n3:1,2\n", "1:2 3\n2:3\n3:\n", "1\t2,3\n2\t3\n3\n", "1 2,3\n2 1,3\n3 1,2\n",
        "1\t2|3\n2\t3\n", "1,2;3\n2,1;3\n3,1;2\n", "1,\"[2, 3]\"\n2,[3]\n3,[]\n"}) {
    check_refused("g", text, "--format adjacency-list");
    check_read("g", text, "1-2 1-3 2-3", "", lists);
  }
  for (const char* text : {"a b,c\nb a,c\nc a,b\n", "a:b,c\nb:a,c\nc:a,b\n"}) {
    check_refused("g", text, "--format adjacency-list");
    check_read("g", text, "a-b a-c b-c", "", lists);
  }
  check_read("g", "ann\tNew York\nbob\tNew York\n", "New York-ann New York-bob");
  check_read("g.adjlist", "O'B:['b', 'c']\nb:[]\nc:[]\n", "O'B-b O'B-c");
  check_read("g.adjlist", "a:b,c\nb:a\nc:a\n", "a-b a-c");
  check_refused("g", "node,friends\n1,\"2,3\"\n2,3\n", "--format adjacency-list --header yes");
  check_read("g", "node,friends\n1,\"2,3\"\n2,3\n", "1-2 1-3 2-3", "",
             {{"format", "adjacency-list"}, {"header", "yes"}});
  check_read("g", "1:5,2:6\n2:6,3:7\n", "1:5-2:6 2:6-3:7");
  check_read("g", "1 2 0,5\n2 3 1,5\n", "1-2 2-3", "weights");
}

TEST_CASE("short lists of neighbours are not taken for names") {
  const Settings lists{{"format", "adjacency-list"}};
  const std::string singles = "1 ['2']\n2 ['1']\n";
  check_refused("g", singles, "--format adjacency-list");
  check_read("g", singles, "1-2", "", lists);
  check_refused("g", "ann:2,bo\nbo:3\n2:cy,3\n3:5\ncy:5\n", "--format adjacency-list");
  CHECK(read_sample("g", "1\t2 4\n2\t1 3\n3\t2\n4\t1\n").graphs == "1-2 1-4 2-3");
  CHECK(read_sample("g", "1\t2 3 4 5\n2\t1\n3\t1\n4\t1\n5\t1\n").graphs == "1-2 1-3 1-4 1-5");
  CHECK(read_sample("g", "{a} {b} {c} {d}\n{b} {a}\n{c} {a}\n{d} {a}\n").graphs ==
        "{a}-{b} {a}-{c} {a}-{d}");
}

TEST_CASE("names with spaces stay whole in rows of neighbours") {
  check_read("g", "A a,X x,Y y,Z z\nB b,X x,Z z\nX x\nY y\nZ z\n",
             "A a-X x A a-Y y A a-Z z B b-X x B b-Z z");
  check_read("g", "A a\tB b\nB b\tC c\nC c\n", "A a-B b B b-C c", "only one end");
  check_refused("g", "CS 100\tMA 102\tMA 101\nMA 101\tMA 103\n", "--format adjacency-list");
}

TEST_CASE("an edge index may have the labels of pandas") {
  for (const char* text :
       {",0,1,2,3,4\n0,0,1,1,2,3\n1,1,2,3,4,4\n", "0,1,2,3,4\n0,1,1,2,3\n1,2,3,4,4\n"}) {
    check_refused("g", text, "--format edge-index --header yes");
    check_read("g", text, "0-1 1-2 1-3 2-4 3-4", "", {{"format", "edge-index"}, {"header", "yes"}});
  }
}

TEST_CASE("an edge index has an edge in each column") {
  const Settings index{{"format", "edge-index"}};
  check_read("g", "0 1 2\n1 2 5\n", "0-1 1-2 2-5", "", index);
  check_refused("g", "0 1 2\n1 2\n", "line 2: this row has 2 cells", index);
  check_refused("g", "0 1\n1 2\n2 3\n", "two rows", index);
}

}  // namespace
}  // namespace grundy::testing
