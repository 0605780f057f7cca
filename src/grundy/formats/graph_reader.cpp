#include "grundy/formats/graph_reader.hpp"

#include <utility>

#include <fmt/format.h>

#include "grundy/formats/detect.hpp"
#include "grundy/formats/text/text_input.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

struct GraphReader::State {
  State(const std::string& path, const ReadOptions& options)
      : input(path, options), name(display_name(path)), tell(options.tell) {
    const Format& format = detect_format(input);
    if (!input.settings().names.empty() && !format.has_attributes) {
      input.fail_at(0, fmt::format("--names is given, but {} has no attributes", format.name));
    }
    input.reading.format = format.name;
    source = format.open(input);
  }

  TextInput input;
  std::string name;
  std::function<void(const std::string&)> tell;  // until it is used
  GraphSource source;
};

GraphReader::GraphReader(const std::string& path, const ReadOptions& options)
    : state_(std::make_unique<State>(path, options)) {}

GraphReader::~GraphReader() = default;

std::optional<Graph> GraphReader::next() {
  auto graph = state_->source();
  if (state_->tell) {
    const auto tell = std::exchange(state_->tell, nullptr);
    if (!read_as().empty()) tell(fmt::format("{}: read as {}", state_->name, read_as()));
  }
  return graph;
}

std::string_view GraphReader::format() const { return state_->input.reading.format; }

std::string GraphReader::read_as() const {
  const TextInput& input = state_->input;
  const std::string& guessed = input.reading.guessed;
  if (input.member().empty()) return guessed;
  return fmt::format("{}, from the archive's '{}'", guessed.empty() ? format() : guessed,
                     input.member());
}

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
