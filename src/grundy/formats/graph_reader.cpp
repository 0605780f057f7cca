#include "grundy/formats/graph_reader.hpp"

#include "grundy/formats/detect.hpp"
#include "grundy/formats/text/text_input.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

struct GraphReader::State {
  State(const std::string& path, const ReadOptions& options)
      : input(path, options), format(detect_format(input)), source(format.open(input)) {}

  TextInput input;
  const Format& format;
  GraphSource source;
};

GraphReader::GraphReader(const std::string& path, const ReadOptions& options)
    : state_(std::make_unique<State>(path, options)) {}

GraphReader::~GraphReader() = default;

std::optional<Graph> GraphReader::next() { return state_->source(); }

std::string_view GraphReader::format() const { return state_->format.name; }

Graph read_graph(const std::string& path, const ReadOptions& options) {
  GraphReader reader(path, options);
  auto graph = reader.next();
  if (!graph) throw InputError(display_name(path) + ": it holds no graph");
  if (reader.next()) {
    throw InputError(display_name(path) + ": it holds several graphs, and one is needed here");
  }
  return std::move(*graph);
}

}  // namespace grundy
