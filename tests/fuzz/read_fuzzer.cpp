// libFuzzer's entry for all readers; scripts/fuzz builds and runs it. The first byte chooses the
// options, and the rest is the file. Whatever is read must have distinct names in UTF-8, and must
// be the same graph after it is written and read again.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <set>
#include <sstream>

#include <sys/mman.h>
#include <unistd.h>

#include "grundy/formats/format_table.hpp"
#include "grundy/formats/graph_reader.hpp"
#include "grundy/formats/text/clean_text.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

void require(bool holds, std::string_view what, std::string_view format = "") {
  if (holds) return;
  std::cerr << what << ' ' << format << '\n';
  std::abort();
}

std::string file_in_memory(int descriptor, std::string_view content) {
  const auto size = std::ssize(content);
  require(pwrite(descriptor, content.data(), size, 0) == size && ftruncate(descriptor, size) == 0,
          "cannot write");
  return "/proc/self/fd/" + std::to_string(descriptor);
}

ReadOptions options_of_byte(unsigned choice) {
  ReadOptions options{{{"max_vertices", "300"},
                       {"max_edges", "3000"},
                       {"max_line_bytes", "2000"},
                       {"max_nesting", "20"},
                       {"max_unpacked_bytes", "1e5"}}};
  const std::pair<std::string, std::string> extras[] = {
      {"header", "yes"},           {"header", "no"},   {"delimiter", ";"},
      {"columns", "3,1"},          {"columns", "a,b"}, {"comments", "none"},
      {"encoding", "shift_jis"},   {"names", "name"},  {"member", "a"},
      {"delimiter", "ascii-space"}};
  // The first choices are no option and each format, and then they come again with each extra.
  const std::size_t formats = format_table().size() + 1;
  if (choice % formats > 0)
    options.settings.emplace_back("format", format_table()[choice % formats - 1].name);
  if (choice / formats > 0 && choice / formats <= std::size(extras))
    options.settings.push_back(extras[choice / formats - 1]);
  return options;
}

void check_graph(const Graph& graph, const Format& format) {
  std::set<std::string> names;
  for (Vertex v = 0; v < graph.n(); ++v) {
    require(is_utf8(graph.name(v)), "a name is no UTF-8");
    require(names.insert(graph.name(v)).second, "a name is repeated");
  }
  if (format.write == nullptr) return;
  std::ostringstream out;
  try {
    format.write(out, graph);
  } catch (const InputError&) {
    return;  // the format cannot hold a name, and says so
  }
  static const int descriptor = memfd_create("written", 0);
  const Graph again =
      read_graph(file_in_memory(descriptor, out.str()), {{{"format", std::string(format.name)}}});
  // A table joins names that differ only in the kind of a space.
  if (std::ranges::any_of(names, holds_wide_space)) return;
  require(again.n() == graph.n() && again.m() == graph.m(), "the size changed in", format.name);
  require(!format.first_number || again.edges() == graph.edges(), "the edges changed in",
          format.name);
}

void fuzz_reader(std::string_view data) {
  static const int descriptor = memfd_create("input", 0);
  std::vector<Graph> graphs;
  try {
    GraphReader reader(file_in_memory(descriptor, data.substr(1)),
                       options_of_byte(static_cast<unsigned char>(data[0])));
    while (auto graph = reader.next()) {
      if (graphs.size() < 2) graphs.push_back(std::move(*graph));
    }
  } catch (const InputError&) {
    return;
  }
  for (const Graph& graph : graphs)
    check_graph(graph, format_table()[data.size() % format_table().size()]);
}

}  // namespace
}  // namespace grundy

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0) grundy::fuzz_reader({reinterpret_cast<const char*>(data), size});
  return 0;
}
