#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

std::string graphml_file(const std::string& body) {
  return "<?xml version='1.0'?>\n<graphml>\n<graph edgedefault='undirected'>\n" + body +
         "\n</graph></graphml>";
}

TEST_CASE("GraphML is read in any order, with prefixes, entities and nesting") {
  check_read(
      "g",
      graphml_file(
          "<edge source='a' target='&#233;&amp;'/><!-- <node id='x'/> -->"
          "<node id='a'><data><node id='y'/></data></node><node id='é&amp;'/><node id='z'/>"),
      "a-é& z");
  check_read(
      "g",
      "<g:graphml xmlns:g='x'><g:graph edgedefault='directed'><g:node id='a'/><g:node id='b'/>"
      "<g:edge source='a' target='b'/></g:graph><g:graph><g:node id='a'/></g:graph></g:graphml>",
      "a-b / a", "dropped directions");
  check_read("g",
             graphml_file("<node id='a'><graph><node id='b'/></graph></node><node id='c'/>"
                          "<hyperedge><endpoint node='b'/><endpoint node='c'/></hyperedge>"),
             "a b-c", "flattened");
}

TEST_CASE("a document's own entities are not expanded") {
  check_read("g",
             "<!DOCTYPE g [<!ENTITY x 'long'>]><graphml><graph><node id='&x;'/></graph></graphml>",
             "&x;");
}

TEST_CASE("broken GraphML is refused with its line") {
  check_refused("g", graphml_file("<node id='a'/>\n<node id='a'/>"),
                "line 5: node 'a' was already declared in line 4");
  check_refused("g", graphml_file("<node id='a'/>\n<edge source='a' target='b'/>"),
                "line 5: an edge ends at 'b'");
  check_refused("g", graphml_file("<node/>"), "line 4: 'node' lacks the attribute 'id'");
  check_refused("g", graphml_file("<node id='a'>"), "line 5: the XML is broken");
  check_refused("g", graphml_file("<node id='&#xD800;'/>"), "line 4: an id refers to a character");
  check_refused("g", graphml_file("<hyperedge/>"), "line 4: a hyperedge with 0 ends");
  check_refused("g", graphml_file("<locator/>"), "not fetched");
  check_refused("g", "<?xml version='1.0'?>\n<svg/>", "line 2: expected the element 'graphml'");
}

TEST_CASE("nodes and edges in a place that GraphML lacks are not passed over") {
  for (const char* body : {"<all><node id='a'/></all>", "<node id='a'><node id='b'/></node>",
                           "<node id='a'/><x><y><edge source='a' target='a'/></y></x>"}) {
    check_refused("g", graphml_file(body), "line 4: the format has no place for");
  }
  check_refused("g", "<graphml><graph/><node id='a'/></graphml>", "no place for 'node'");
}

TEST_CASE("GML's keys, integers and entities are read as its writers mean them") {
  check_read("g",
             "graph [ node [ ID 5 id 0 Label \"x\" label \"a\" ] node [ ID 1 LABEL \"b\" ]"
             " edge [ source 0 Source \"poll\" Target 1 target 1 ] ]",
             "a-b");
  check_read("g", "graph [ node [ id 007 ] node [ id -0 ] edge [ source +7 target 0 ] ]", "-0-007");
  check_read("g", "graph [ node [ id 1 label \"&alpha;&copy;&euro;&diams;&#X41;&no;\" ] ]",
             "α©€♦A&no;");
  check_refused("g", "graph [ node [ id 1 id 2 ] ]", "a second 'id'");
}

TEST_CASE("GEXF is read with nested nodes, and without a declaration") {
  const std::string text =
      "<gexf><graph defaultedgetype='undirected'><nodes><node id='a' label='A'><nodes>"
      "<node id='b' label='B'/></nodes></node><node id='c' label='C'/></nodes>"
      "<edges><edge source='b' target='c'/></edges></graph></gexf>";
  check_read("g", text, "a b-c", "flattened");
  check_read("g", "<?xml version='1.0'?>\n<!-- x -->\n" + text, "A B-C", "flattened",
             {{"names", "label"}});
  check_read("g", "<gexf><graph mode='dynamic'><nodes><node id='a'/></nodes></graph></gexf>", "a",
             "times");
  check_refused("g", "<gexf><graph><node id='a'/></graph></gexf>", "no place for 'node'");
  check_refused("g", "<gexf><graph><edges><edge source='a' target='a'/></edges></graph></gexf>",
                "no node has that id");
}

TEST_CASE("an attribute names the vertices, if each has its own") {
  for (const char* text :
       {"<graphml><key id='k' for='node' attr.name='name'/><graph><node id='0'><data "
        "key='k'>x</data>"
        "</node><node id='1'><data key='k'>y</data></node><edge source='0' "
        "target='1'/></graph></graphml>",
        "<gexf><graph><attributes class='node'><attribute id='k' title='name'/></attributes><nodes>"
        "<node id='0'><attvalues><attvalue for='k' value='x'/></attvalues></node><node "
        "id='1'><attvalues>"
        "<attvalue for='k' value='y'/></attvalues></node></nodes><edges><edge source='0' "
        "target='1'/></edges></graph></gexf>",
        R"(graph [ node [ id 0 name "x" ] node [ id 1 name "y" ] edge [ source 0 target 1 ] ])",
        R"({"nodes": [{"id": 0, "name": "x"}, {"id": 1, "name": "y"}], "links": [[0, 1]]})"}) {
    check_read("g", text, "0-1");
    check_read("g", text, "x-y", "", {{"names", "name"}});
    check_read("g", text, "0-1", "", {{"names", "id"}});
    check_refused("g", text, "node '0' has none", {{"names", "title"}});
    std::string twins = text;
    twins[twins.rfind('y')] = 'x';
    check_refused("g", twins, "node '1' has 'x' again", {{"names", "name"}});
  }
  check_refused("g", "p edge 1 0\n", "dimacs has no attributes", {{"names", "name"}});
}

TEST_CASE("GML is named by distinct labels, else by ids") {
  const std::string start =
      "Creator \"a [b]\"\n# note\nGraph\n[ edge [ target 5 source 7 x [ id 1 ] ]\n";
  check_read("g",
             start + "node[id 5 label \"M&uuml;ller &#x26; Co\"] node [ label \"b\nc\" id 7 ] ]",
             "Müller & Co-b\nc");
  check_read("g", start + "node [ id 5 label \"a\" ] node [ id 7 label \"a\" ] ]", "5-7");
  check_read("g", start + "node [ id 5 ] node [ id 7 ] node [ ] directed 1 ]", "5-7 unnamed node 1",
             "directions");
  check_read("g", "graph [ node [ id 1 ] ] graph [ ]", "1 / ");
}

TEST_CASE("broken GML is refused with its line") {
  check_refused("g", "graph [\nnode [ id 1 ]\n", "line 2: the file ends before a closing ']'");
  check_refused("g", "graph [\nnode [ label \"a ]\n]\n", "line 2: a string starts here");
  check_refused("g", "graph [\nnode [ id ]\n]", "line 2: the key 'id' has no value");
  check_refused("g", "graph [\nnode [ id 1\nnode [ id 2 ] ]\n]", "line 3: 'node' within a node");
  check_refused("g", "graph [\nedge [ source 1 ]\n]",
                "line 2: an edge needs a source and a target");
  check_refused("g", "graph [\nedge [ source 1 target 2 ]\n]", "line 2: an edge ends at '1'");
  check_refused("g.gml", "version 1\n", "without a list 'graph");
}

}  // namespace
}  // namespace grundy::testing
