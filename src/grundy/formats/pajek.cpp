// Pajek: "*Vertices N" with a line for any of them, then sections of edges, arcs, lists of either,
// or a matrix. A project file holds several networks, with partitions and vectors between them.
// Vertices are named by their labels where those are distinct, else by their numbers.
#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/text/name_table.hpp"

namespace grundy {
namespace {

// Writers do not escape a quote within a label, so it ends at a quote before spacing.
std::string_view pajek_label(const TextInput& input, std::string_view rest) {
  skip_spacing(rest);
  if (!rest.starts_with('"')) return take_word(rest);
  for (auto end = rest.find('"', 1); end != std::string_view::npos; end = rest.find('"', end + 1)) {
    if (end + 1 == rest.size() || space_length(rest.substr(end + 1)) > 0) {
      return rest.substr(1, end - 1);
    }
  }
  input.fail("a quote opens here and is not closed");
}

class PajekNetwork {
 public:
  // `sizes` follows "*Vertices".
  PajekNetwork(TextInput& input, std::string_view sizes) : input_(input), edges_(input) {
    n_ = checked_vertex_count(input, input.take_number(sizes, "the number of vertices"));
    first_mode_ = std::min<std::uint64_t>(digits_value(take_word(sizes)).value_or(0), n_);
  }

  void read_vertex(std::string_view line) {
    const Vertex v = take_vertex(input_, line, n_);
    if (!labels_.emplace(v, pajek_label(input_, line)).second) {
      input_.fail(fmt::format("vertex {} is listed twice; is '*Edges' missing?", v + 1));
    }
  }

  void read_edges(std::string_view line, bool is_list) {
    // "2: 1 5" is an edge of the second relation.
    if (std::string_view rest = line; take_word(rest).ends_with(':')) line = rest;
    const Vertex u = take_vertex(input_, line, n_);
    if (!is_list) {
      edges_.add(u, take_vertex(input_, line, n_));
      edges_.dropped.weights |= is_numeric(take_word(line));
      return;
    }
    for (skip_spacing(line); !line.empty(); skip_spacing(line)) {
      line.remove_prefix(line[0] == '-');  // a negative tie
      edges_.add(u, take_vertex(input_, line, n_));
    }
  }

  // With two modes, its rows are the first and its columns the second.
  void read_matrix() {
    const bool two_modes = first_mode_ > 0 && first_mode_ < n_;
    std::string_view line;
    for (Vertex row = 0; row < (two_modes ? first_mode_ : n_); ++row) {
      for (Vertex column = two_modes ? first_mode_ : 0; column < n_; ++column) {
        if (trimmed(line).empty()) line = input_.next_data_line("%").value_or("");
        const std::string_view word = take_word(line);
        if (!is_numeric(word)) {
          input_.fail(fmt::format("expected the matrix's value in row {}, found {}", row + 1,
                                  word.empty() ? "the file's end" : excerpt(word)));
        }
        if (is_zero(word)) continue;
        edges_.add(row, column);
        edges_.dropped.weights |= word != "1";
      }
    }
    if (!trimmed(line).empty()) input_.fail("the matrix has more values than its size allows");
  }

  Dropped& dropped() { return edges_.dropped; }

  Graph finish() {
    const std::string& wanted = input_.settings().names;
    if (!wanted.empty() && wanted != "id" && wanted != "label") {
      input_.fail_at(0, "Pajek's vertices take --names label or --names id");
    }
    if (labels_.empty() || wanted == "id") return edges_.finish(n_, VertexNames(1));
    NameTable names;
    for (Vertex v = 0; v < n_; ++v) {
      const auto found = labels_.find(v);
      const bool labelled = found != labels_.end() && !found->second.empty();
      const std::string name = labelled ? found->second : std::to_string(v + 1);
      if (names.vertex_of(name) == v) continue;
      const std::string cause = fmt::format("two vertices have the label {}", excerpt(name));
      if (!wanted.empty()) input_.fail_at(0, cause);
      input_.warn(cause + ", so all are named by their numbers");
      return edges_.finish(n_, VertexNames(1));
    }
    warn_of_guessed_encoding(input_);
    return edges_.finish(n_, names.names());
  }

 private:
  TextInput& input_;
  EdgeCollector edges_;
  Vertex n_ = 0;
  Vertex first_mode_ = 0;
  std::map<Vertex, std::string> labels_;
};

class PajekReader {
 public:
  explicit PajekReader(TextInput& input) : input_(input) {}

  std::optional<Graph> operator()() {
    std::optional<PajekNetwork> network;
    if (const auto sizes = std::exchange(next_sizes_, std::nullopt))
      network.emplace(input_, *sizes);
    while (auto line = input_.next_data_line("%#")) {
      if (line->front() != '*') {
        if (network) read_line(*network, *line);
        continue;
      }
      line->remove_prefix(1);
      std::string keyword = lower_case(take_word(*line));
      keyword.erase(std::min(keyword.find(':'), keyword.size()));  // "*Arcs:2"
      // A partition or a vector has a "*Vertices" of its own.
      const bool own_size = std::exchange(expects_own_size_, false);
      if (keyword != "vertices") {
        start_section(network, keyword);
      } else if (!own_size) {
        section_ = Section::vertices;
        if (network) {
          next_sizes_ = *line;
          break;
        }
        network.emplace(input_, *line);
      }
    }
    if (!network && !found_network_) input_.fail("the file ends without '*Vertices'");
    found_network_ = true;
    return network ? std::optional(network->finish()) : std::nullopt;
  }

 private:
  enum class Section { skipped, vertices, pairs, lists, after_matrix };

  void start_section(std::optional<PajekNetwork>& network, const std::string& keyword) {
    section_ = Section::skipped;
    expects_own_size_ = is_any_of(keyword, {"partition", "vector", "permutation"});
    if (expects_own_size_ || is_any_of(keyword, {"network", "cluster", "hierarchy"})) return;
    if (!is_any_of(keyword, {"edges", "arcs", "edgeslist", "arcslist", "matrix"})) {
      input_.fail(fmt::format("{} is no section that is read", excerpt('*' + keyword)));
    }
    if (!network) input_.fail("edges come before '*Vertices'");
    arcs_ = keyword.starts_with("arcs");
    section_ = keyword.ends_with("list") ? Section::lists : Section::pairs;
    if (keyword != "matrix") return;
    network->read_matrix();
    section_ = Section::after_matrix;
  }

  void read_line(PajekNetwork& network, std::string_view line) const {
    if (section_ == Section::after_matrix) input_.fail("the matrix has more rows than vertices");
    if (section_ == Section::vertices) network.read_vertex(line);
    if (section_ != Section::pairs && section_ != Section::lists) return;
    network.read_edges(line, section_ == Section::lists);
    network.dropped().directions |= arcs_;
  }

  TextInput& input_;
  Section section_ = Section::skipped;
  std::optional<std::string> next_sizes_;  // of a "*Vertices" that ended the last network
  bool expects_own_size_ = false;
  bool arcs_ = false;
  bool found_network_ = false;
};

}  // namespace

GraphSource open_pajek(TextInput& input) { return PajekReader(input); }

}  // namespace grundy
