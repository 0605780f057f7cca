// The one way into the formats: a file or standard input, in any supported format.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy {

struct ReadOptions {
  // Pairs of a key from read_option_table() and its value, as the user typed it.
  std::vector<std::pair<std::string, std::string>> settings;

  // Optional. Told of what was dropped or looks wrong, a line at a time.
  std::function<void(const std::string& message)> warn;

  // Optional. Told in one line what the file was read as, where any of that was guessed.
  std::function<void(const std::string& message)> tell;

  // Optional. Called before the reader waits for a pipe, whose writer may be waiting for answers.
  // It is called again while the wait lasts, and can end it by throwing.
  std::function<void()> before_waiting;

  // Whether a generator's graphs are expected. An empty standard input is then no error, and graph6
  // with a broken first line is not taken for an edge list.
  bool expects_stream = false;
};

// The command line and the config check offer each of these wherever a graph is read.
struct ReadOption {
  std::string_view key;  // as in a config; the flag is --key, with '-' for '_'
  std::string_view value_name;
  std::string_view help;
};

const std::vector<ReadOption>& read_option_table();

// Throws InputError for an unknown key or a wrong value, without opening a file.
void check_read_options(const ReadOptions& options);

// Throws InputError, naming the file, the line and the cause.
class GraphReader {
 public:
  // The path "-" is standard input.
  explicit GraphReader(const std::string& path, const ReadOptions& options = {});
  ~GraphReader();

  // The file's graphs in order, then nothing.
  std::optional<Graph> next();

  // In place of many calls of `next`: the lines that have arrived, for as long as they are plain
  // graph6 of at most `most` <= 62 vertices. Each is checked and ends in '\n'. Often there is none.
  std::string_view next_plain_lines(Vertex most);

  std::string_view format() const;

  // What was guessed, in words: "an edge list split at commas, with no header". Empty where nothing
  // was. It is settled once the first graph is read.
  std::string read_as() const;

  // Why the file may mean another graph than was read, or empty. `warn` was told the same.
  const std::string& doubt() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// The graph of a file that holds exactly one.
Graph read_graph(const std::string& path, const ReadOptions& options = {});

}  // namespace grundy
