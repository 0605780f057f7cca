// The four principles of tables/choose_reading.cpp, over seeded graphs and kinds of names.
#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "formats/reading.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

// A cycle with chords, so that its names recur. `row` writes an edge, given its place and ends.
struct SeededEdges {
  SeededEdges(std::uint64_t seed, std::string_view pattern) : random(seed) {
    const auto n = static_cast<Vertex>(6 + random.below(20));
    std::vector<Edge> edges;
    VertexNames names;
    for (Vertex v = 0; v < n; ++v) {
      names.add(fmt::format(fmt::runtime(pattern), v + 1, static_cast<char>('a' + v)));
      edges.insert(edges.end(), {{v, (v + 1) % n}, {v, static_cast<Vertex>(random.below(n))}});
    }
    graph = Graph(n, edges, names);
    wanted = names_and_edges(graph);
  }

  // In `row`, {0} and {1} are the ends, {2} and {3} small numbers, {4} a time, {5} and {6} lands.
  std::string text(std::string_view row) {
    constexpr const char* kLands[] = {"DE", "FR", "IT"};
    std::string rows;
    int time = 6000;
    for (const auto& [u, v] : graph.edges()) {
      time += 20 * static_cast<int>(random.below(2));
      rows += fmt::format(fmt::runtime(row), graph.name(u), graph.name(v), random.below(5),
                          random.below(5), time, kLands[u % 3], kLands[v % 3]);
    }
    return rows;
  }

  Random random;
  Graph graph;
  std::string wanted;
};

void for_each_table(const std::vector<std::string_view>& patterns,
                    const std::function<void(SeededEdges&)>& check) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SeededEdges edges(seed, patterns[seed % patterns.size()]);
    INFO("seed " << seed);
    check(edges);
  }
}

TEST_CASE("what the user or the extension says is final") {
  const std::string rows = "1 2 4\n2 3\n3 1 5\n";
  check_refused("g.txt", rows, "--format adjacency-list");
  check_read("g.edges", rows, "1-2 1-3 2-3", "weights");
  check_read("g.txt", rows, "1-2 1-3 2-3", "weights", {{"format", "edge-list"}});
  check_read("g.adjlist", rows, "1-2 1-3 1-4 2-3 3-5");
  check_read("g.tsv", "a b\t1\nb c\t2\nc a\t1\n", "1-a b 1-c a 2-b c");
  check_read("g", "x,y,s1,s2\na,b,1,2\nb,c,2,3\n", "1-2 2-3", "further", {{"columns", "s1,s2"}});
  check_read("g.adjlist", "x P,T y\ny P,T\n", "P,T-x P,T-y x-y");
  for (const std::string name : {"P,T", "P,_T", "P;T", "P|T", "P:T", "1,2"}) {
    for (const char* lists : {"{0} x y\nx\ny\n", "{0} x y\n", "x {0}\ny {0}\n"})
      check_read("g.adjlist", fmt::format(fmt::runtime(lists), name),
                 fmt::format("{0}-x {0}-y", name));
  }
}

TEST_CASE("a header's words do not outweigh names that recur in the first two columns") {
  for_each_table({"{1}x", "team {0}", "N{0}"}, [](SeededEdges& edges) {
    for (const std::string pair :
         {"score1,score2", "start,end", "from,to", "goals_a,goals_b", "u,v"}) {
      const Reading reading =
          read_sample("g.csv", "home,away," + pair + "\n" + edges.text("{0},{1},{2},{3}\n"));
      CHECK(reading.graphs == edges.wanted);
      CHECK(reading.doubt.empty());
    }
    CHECK(read_sample("g.csv", "day,round,club1,club2\n" + edges.text("2021-03-1{3},{2},{0},{1}\n"))
              .graphs == edges.wanted);
  });
}

TEST_CASE("scores are not the ends where another column stands in front") {
  for_each_table({"{1}x", "team {0}"}, [](SeededEdges& edges) {
    for (const char* row : {"2021-03-1{3},{0},{1},{2},{3}\n", "{4},{0},{1},{2},{3}\n"})
      check_refused("g.csv", "date,home,away,score1,score2\n" + edges.text(row), "--columns 2,3");
  });
}

TEST_CASE("two columns that leave no other reading are read") {
  check_read("g", "1 2001\n1 2002\n2 2001\n", "1-2001 1-2002 2-2001");
  check_read("g", "e a\ne b\n", "a-e b-e", "may hold no vertices");
  check_read("g", "id,parent\n2,1\n3,1\n4,2\n", "1-2 1-3 2-4", "may hold no vertices");
  check_read("g", "1.1 1.2\n1.3 2.1\n", "1.1-1.2 1.3-2.1", "may hold", {{"format", "edge-list"}});
}

TEST_CASE("the hours of a booking are not its ends") {
  for (const std::string pair : {"start,end", "from,to"}) {
    check_read("g.csv",
               "nurse,ward," + pair + "\nann,w1,8,12\nbo,w2,12,16\nann,w2,8,12\nbo,w1,9,12\n",
               "ann-w1 ann-w2 bo-w1 bo-w2", "with --columns 3,4");
  }
  check_read("g.csv", "line,kind,from,to\nred,bus,1,2\nred,bus,2,3\n", "1-2 2-3", "further");
}

TEST_CASE("attributes of the ends are not the ends") {
  for_each_table({"{0}", "{1}x", "N{0}"}, [](SeededEdges& edges) {
    for (const char* header : {"", "buyer,seller,land1,land2\n", "buyer,seller,home,abroad\n"})
      CHECK(read_sample("g.csv", header + edges.text("{0},{1},{5},{6}\n")).graphs == edges.wanted);
  });
  check_read("g.csv",
             "donor,fund,here,there\nann,wwf,NY,CA\nann,msf,NY,TX\nbo,wwf,TX,CA\nbo,msf,TX,TX\n",
             "ann-msf ann-wwf bo-msf bo-wwf", "line 1 is taken for a header");
}

TEST_CASE("a first column of times is refused, with the columns that follow it") {
  for_each_table({"{0}", "11{0:02}", "{1}x"}, [](SeededEdges& edges) {
    for (const char* row : {"{4} {0} {1}\n", "{4}\t{0}\t{1}\t{5}\t{6}\n", "{4}.5,{0},{1}\n"})
      check_refused("g.dat", edges.text(row), "--columns 2,3");
  });
}

TEST_CASE("an edge that stands apart, and names in brackets, are edges like any other") {
  for_each_table({"{1}x", "[{1}+]", "({0})", "{0}"}, [](SeededEdges& edges) {
    const std::string weighted = edges.text("{0} {1} {2}\n");
    CHECK(read_sample("g", weighted).graphs == edges.wanted);
    for (const auto& text :
         {"zy zz 2\n" + weighted, weighted + "zy zz 2\n", edges.text("{0}\t{1}\n") + "zy\tzz\n"})
      CHECK(read_sample("g", text).graphs == edges.wanted + " zy-zz");
  });
}

TEST_CASE("text that is no table of edges is refused, with the option that would read it") {
  for (const char* text :
       {"0 @I1@ INDI\n1 NAME Ann /Lee/\n1 SEX F\n0 @I2@ INDI\n1 NAME Bo /Ray/\n0 TRLR\n",
        "Dear all,\nthis is a short note about the data.\nSee you soon\n",
        ">one first\nACGT\nACGG\n>two second\nACTT\n", "0.12 0.55\n0.31 0.98\n0.77 0.02\n",
        "name: x\nversion: 1.0\nauthor: Ann\nlicence: MIT\n",
        "name,age,height\nAnn,31,170\nBo,45,182\n",
        "2020-01-01 10:00:00 INFO started\n2020-01-01 10:00:05 WARN disk low\n"}) {
    check_refused("g", text, "--columns 1,2");
    CHECK(read_sample("g", text, {{"columns", "1,2"}, {"header", "no"}}).graphs != "error");
  }
  check_refused("g", "0 HEAD\n1 SOUR X\n0 TRLR\n", "GEDCOM");
}

TEST_CASE("a doubt is kept, and the option that it names settles it") {
  const struct {
    std::string text, option, value;
  } cases[] = {{"ann bo\ncy di\ndi ed\n", "header", "no"},
               {"Fox,Hen\nab,cd\ncd,ef\nef,ab\n", "header", "yes"},
               {"a b x,y\na c x,y\n", "delimiter", "space"},
               {"who,what,start,end\nann,m1,8,12\nbo,m2,12,16\nann,m2,8,10\n", "columns", "1,2"},
               {"a #x\n#x #y\n", "comments", "none"}};
  for (const auto& [text, option, value] : cases) {
    const Reading reading = read_sample("g", text);
    INFO(text << reading.said);
    CHECK_THAT(reading.doubt, ContainsSubstring("--" + option));
    CHECK_THAT(reading.said, ContainsSubstring(reading.doubt));
    CHECK(read_sample("g", text, {{option, value}}).doubt.empty());
  }
  for (const char* text : {"1 2\n2 3\n", "from,to,w\na,b,1\n", "exam,other,n\na,b,1\nb,c,2\n"})
    CHECK(read_sample("g", text).doubt.empty());
}

}  // namespace
}  // namespace grundy::testing
