#include "grundy/formats/graph_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/detect.hpp"
#include "grundy/formats/graph6_lines.hpp"
#include "grundy/formats/text/text_input.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

bool is_mostly_graph6(TextInput& input) {
  int lead = 0;
  std::size_t offset = 0;
  for (int lines = 0; lines < 20; ++lines) {
    const std::string_view line = trimmed(input.look_ahead(offset).value_or(""));
    if (line.empty()) continue;
    const bool has_letters = std::ranges::all_of(line.substr(line[0] == ':'), holds_six_bits);
    // An edge list may be split at '|', which is one of those letters.
    const bool may_be_edge = line.find('|') < line.size() && line[0] != ':' && line[0] != '~' &&
                             plain_graph6_length(line, 62) != line.size();
    lead += has_letters && !may_be_edge ? 1 : -1;
  }
  return lead >= 0;
}

const Format& format_of_stream(TextInput& input, const std::string& path) {
  if (path == "-" && input.peek(1).empty()) return find_format("graph6");
  const Format& format = detect_format(input);
  const bool is_guess = format.name == "edge-list" && input.settings().format.empty();
  return is_guess && is_mostly_graph6(input) ? find_format("graph6") : format;
}

}  // namespace

struct GraphReader::State {
  State(const std::string& path, const ReadOptions& options)
      : input(path, options), name(display_name(path)), tell(options.tell) {
    const Format& format =
        options.expects_stream ? format_of_stream(input, path) : detect_format(input);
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
  bool within_graph6 = false;  // it is graph6, and past the first graph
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
  state_->within_graph6 = format() == "graph6";
  return graph;
}

std::string_view GraphReader::next_plain_lines(Vertex most) {
  const ReadSettings& limits = state_->input.settings();
  if (!state_->within_graph6 || limits.max_vertices < most || limits.max_edges < most * most ||
      limits.max_line_bytes < graph6_length(most)) {
    return {};
  }
  const std::string_view text = state_->input.arrived();
  std::size_t size = 0;
  while (const std::size_t length = plain_graph6_length(text.substr(size), most)) {
    if (size + length == text.size() || text[size + length] != '\n') break;
    size += length + 1;
  }
  return state_->input.take(size);
}

std::string_view GraphReader::format() const { return state_->input.reading.format; }

std::string GraphReader::read_as() const {
  const TextInput& input = state_->input;
  const std::string& guessed = input.reading.guessed;
  if (input.member().empty()) return guessed;
  return fmt::format("{}, from the archive's '{}'", guessed.empty() ? format() : guessed,
                     input.member());
}

const std::string& GraphReader::doubt() const { return state_->input.doubts(); }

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
