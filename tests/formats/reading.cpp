#include "formats/reading.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <unistd.h>

#include "grundy/formats/graph_writer.hpp"
#include "grundy/support/input_error.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

std::string sample_prefix() {
  return std::filesystem::temp_directory_path() / ("grundy-" + std::to_string(getpid()) + "-");
}

}  // namespace

SampleFile::SampleFile(const std::string& name, const std::string& content)
    : path(sample_prefix() + name) {
  std::ofstream(path, std::ios::binary) << content;
}

SampleFile::~SampleFile() { std::filesystem::remove(path); }

Reading read_sample(const std::string& name, const std::string& content, const Settings& settings) {
  const SampleFile file(name, content);
  Reading reading;
  const auto say = [&](const std::string& message) {
    reading.said +=
        message.substr(message.starts_with(file.path) ? sample_prefix().size() : 0) + '\n';
  };
  try {
    GraphReader reader(file.path, {settings, say});
    reading.format = reader.format();
    for (bool first = true; const auto graph = reader.next(); first = false) {
      reading.graphs += (first ? "" : " / ") + names_and_edges(*graph);
    }
    reading.doubt = reader.doubt();
    reading.read_as = reader.read_as();
  } catch (const InputError& error) {
    reading.graphs = "error";
    say(error.what());
  }
  return reading;
}

std::string names_and_edges(const Graph& graph) {
  std::vector<std::string> parts;
  for (const auto& [u, v] : graph.edges()) {
    parts.push_back(std::min(graph.name(u), graph.name(v)) + '-' +
                    std::max(graph.name(u), graph.name(v)));
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (graph.degree(v) == 0) parts.push_back(graph.name(v));
  }
  std::ranges::sort(parts);
  std::string text;
  for (const auto& part : parts) text += (text.empty() ? "" : " ") + part;
  return text;
}

std::string written(const Graph& graph, std::string_view format) {
  std::ostringstream out;
  write_graph(out, graph, format);
  return out.str();
}

void check_read(const std::string& name, const std::string& content, const std::string& graphs,
                const std::string& part, const Settings& settings) {
  const Reading reading = read_sample(name, content, settings);
  INFO(name << ":\n" << content.substr(0, 400) << "\nsaid: " << reading.said);
  CHECK(reading.graphs == graphs);
  if (part.empty()) {
    CHECK(reading.said.empty());
  } else {
    CHECK_THAT(reading.said, ContainsSubstring(part));
  }
}

void check_refused(const std::string& name, const std::string& content, const std::string& part,
                   const Settings& settings) {
  check_read(name, content, "error", part, settings);
}

}  // namespace grundy::testing
