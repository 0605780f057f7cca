#include <string>

#include "formats/reading.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/formats/text/text_file.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

template <class Unit>
std::string unit_bytes(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
    }
  }
  return bytes;
}

std::string text_of(const std::string& bytes) {
  return read_text_file(SampleFile("t", bytes).path);
}

TEST_CASE("UTF-16 and UTF-32 are read with and without a mark") {
  for (const bool big_endian : {false, true}) {
    for (const int start : {0, 1}) {
      CHECK(text_of(unit_bytes<char16_t>(u"\uFEFFab é😀\r\n" + start, big_endian)) == "ab é😀\n");
      CHECK(text_of(unit_bytes<char32_t>(U"\uFEFFab é😀\r\n" + start, big_endian)) == "ab é😀\n");
    }
  }
  check_refused("g", unit_bytes<char16_t>(u"\uFEFF1 2\n2 3\n", false) + '3',
                "line 3: the text is not valid UTF-16LE");
}

TEST_CASE("line ends and marks are cleaned") {
  CHECK(text_of("\uFEFFa\r\nb\rc\n\uFEFFd\r\r\n\r\re\x1A") == "a\nb\nc\nd\n\n\ne");
  CHECK(text_of("").empty());
  check_refused("g", std::string("10 20\n20 30\n\0", 13), "line 3: a zero byte");
}

TEST_CASE("nothing is torn where two pieces of a long file meet") {
  for (std::size_t shift = 0; shift < 9; ++shift) {
    std::string saved(shift, 'x');
    std::string clean = saved;
    std::u16string wide = u"\uFEFF" + std::u16string(shift, u'x');
    for (int i = 0; i < 20'000; ++i) {
      saved += "€😀\r\n";
      clean += "€😀\n";
      wide += u"€😀\r\n";
    }
    CHECK((text_of(saved) == clean));
    CHECK((text_of(unit_bytes<char16_t>(wide, false)) == clean));
  }
}

TEST_CASE("bytes that are no UTF-8 are windows-1252, unless an encoding is named") {
  CHECK(text_of("\x80\xE9 é \xED\xA0\x80 \xC0\xAF") == "€é é í\u00A0€ À¯");
  check_read("g", "\xE9 x\né y\n", "x-é y-é", "--encoding");
  check_read("g", "\xE9 x\n", "x-й", "", {{"encoding", "windows-1251"}});
  check_read("g", "c \xE9\np edge 1 0\n", "1");
  check_read("g",
             "<?xml version='1.0' encoding='Shift_JIS'?><graphml><graph><node "
             "id='\x95\x5C'/></graph></graphml>",
             "表");
  check_refused("g", "a b\n\xE9 x\n", "line 2: the text is not valid utf-8",
                {{"encoding", "utf-8"}});
}

TEST_CASE("each limit refuses, and names the option that raises it") {
  check_refused("g", "p edge 100000001 0\n", "line 1: more vertices (100000001) than the limit");
  check_refused("g.graph", "2 90000000000\n", "line 1: more edges");
  const Graph path(4, {{0, 1}, {1, 2}, {2, 3}});
  for (const auto format : writable_formats()) {
    const std::string text = written(path, format);
    check_refused("g", text, "--max-vertices", {{"max_vertices", "3"}});
    check_refused("g", text, "--max-edges", {{"max_edges", "2"}});
    check_refused("g", text, "--max-line-bytes", {{"max_line_bytes", "1"}});
    CHECK(read_sample("g", text, {{"max_vertices", "4"}, {"max_edges", "3"}}).said.empty());
  }
  std::string gml = "graph [";
  std::string xml = "<graphml><graph/>";
  for (int i = 0; i < 50'000; ++i) {
    gml += " a [";
    xml += "<a>";
  }
  gml.append(50'001, ']');
  for (int i = 0; i < 50'000; ++i) xml += "</a>";
  for (const std::string& deep : {gml, xml + "</graphml>"}) {
    check_refused("g", deep, "--max-nesting");
    check_read("g", deep, "", "", {{"max_nesting", "1e5"}});
  }
}

TEST_CASE("deep nesting is refused before the rest of its line is read") {
  const Settings short_lines{{"max_line_bytes", "2e5"}};
  for (const auto& [start, level] : {std::pair{"", "["},
                                     {"{\"a\":", "{\"b\":["},
                                     {"<graphml>", "<a b='/>'>"},
                                     {"<?xml version='1.0'?>\n<gexf>", "<a><!-- </a> -->"}}) {
    std::string text = start;
    while (text.size() < 500'000) text += level;
    check_refused("g", text, "--max-nesting", short_lines);
  }
  check_read("g",
             "<!DOCTYPE graphml [<!-- it's --><!ENTITY e '<a>'>]><graphml><!-- <a><a> --><?a <a>?>"
             "<graph><![CDATA[<a><a>]]></graph><graph id='>'/></graphml>",
             " / ", "", {{"max_nesting", "2"}});
}

TEST_CASE("wrong options and missing files get clear errors") {
  check_refused("g", "", "--format: unknown format 'dimac'; did you mean 'dimacs'?",
                {{"format", "dimac"}});
  check_refused("g", "", "did you mean 'header'?", {{"heder", "no"}});
  for (const auto& option : read_option_table()) {
    const Reading reading = read_sample("g", "1 2\n", {{std::string(option.key), "no such"}});
    CHECK(reading.graphs == "error");
    CHECK_THAT(reading.said, ContainsSubstring("--"));
  }
  check_refused("g", "", "g: it is empty");
  CHECK_THROWS_WITH(read_graph("no/such.col"), ContainsSubstring("no/such.col: cannot open it"));
  CHECK_THROWS_WITH(read_graph("."), ContainsSubstring("directory"));
}

}  // namespace
}  // namespace grundy::testing
