#include "grundy/formats/syntax/metis_header.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "grundy/formats/edges/edge_collector.hpp"

namespace grundy {
namespace {

// "N M [FMT [NCON]]". The digits of FMT announce vertex sizes, vertex weights and edge weights.
std::optional<MetisHeader> parse_metis_header(std::string_view line) {
  std::vector<std::uint64_t> numbers;
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
    const auto number = digits_value(word);
    if (!number || numbers.size() == 4) return std::nullopt;
    numbers.push_back(*number);
  }
  if (numbers.size() < 2) return std::nullopt;
  numbers.resize(4);
  const std::uint64_t code = numbers[2];
  const std::uint64_t weighted = code / 10 % 10;
  if (code > 111 || code % 10 > 1 || weighted > 1 || (weighted == 0 && numbers[3] > 1))
    return std::nullopt;
  const std::uint64_t weights = weighted * std::max<std::uint64_t>(numbers[3], 1);
  return MetisHeader{numbers[0], numbers[1], code / 100 + weights, code % 10 == 1, code == 100};
}

// The numbers in the lines from `offset` on, counted up to `most` at least.
std::uint64_t count_metis_numbers(TextInput& input, std::size_t offset, std::uint64_t most) {
  std::uint64_t count = 0;
  while (auto line = input.look_ahead(offset)) {
    if (trimmed(*line).starts_with('%')) continue;
    while (!take_word(*line).empty()) ++count;
    if (count > most) break;
  }
  return count;
}

// The DIMACS Challenge on partitioning gives the code 100 another meaning: no vertex sizes, but
// loops and repeated edges. Only the count of numbers tells the two apart.
void settle_code_100(TextInput& input, std::size_t offset, MetisHeader& header) {
  if (!header.multigraph) return;
  header.multigraph = count_metis_numbers(input, offset, header.m) == header.m;
  if (header.multigraph) header.vertex_values = 0;
}

// The number of words, if the line fits the header.
std::optional<std::uint64_t> metis_line_width(std::string_view line, const MetisHeader& header) {
  const std::uint64_t step = header.edge_weights ? 2 : 1;
  std::uint64_t width = 0;
  for (auto word = take_word(line); !word.empty(); word = take_word(line), ++width) {
    if (width < header.vertex_values || (width - header.vertex_values) % step != 0) continue;
    const std::uint64_t neighbor = digits_value(word).value_or(0);
    if (neighbor == 0 || neighbor > header.n) return std::nullopt;
  }
  const bool whole = width >= header.vertex_values && (width - header.vertex_values) % step == 0;
  return whole || width == 0 ? std::optional(width) : std::nullopt;
}

}  // namespace

MetisHeader read_metis_header(TextInput& input) {
  const auto line = input.next_data_line("%#");
  if (!line) input.fail("the file ends without a METIS header, 'VERTICES EDGES'");
  auto header = parse_metis_header(*line);
  if (!header) {
    input.fail(
        fmt::format("expected a METIS header, 'VERTICES EDGES [FMT [NCON]]' with up to three "
                    "digits 0 or 1 as FMT, found {}; --format names another format",
                    excerpt(*line)));
  }
  checked_vertex_count(input, header->n);
  checked_edge_count(input, header->m);
  settle_code_100(input, 0, *header);
  return *header;
}

Likeness metis_likeness(TextInput& input, std::size_t offset) {
  constexpr std::uint64_t kConvincing = 10'000;
  std::string_view first = input.look_ahead(offset).value_or("");
  auto header = parse_metis_header(first);
  if (!header || header->n == 0) return Likeness::no;
  std::uint64_t header_width = 0;
  while (!take_word(first).empty()) ++header_width;
  settle_code_100(input, offset, *header);

  std::uint64_t lines = 0;
  std::uint64_t entries = 0;
  bool like_a_table = true;  // every line that is not blank is as wide as the first
  while (const auto line = input.look_ahead(offset)) {
    if (trimmed(*line).starts_with('%')) continue;
    const auto width = metis_line_width(*line, *header);
    if (!width || (++lines > header->n && *width > 0)) return Likeness::no;
    if (*width == 0) continue;
    entries += (*width - header->vertex_values) / (header->edge_weights ? 2 : 1);
    like_a_table &= *width == header_width;
    if (like_a_table && entries / 2 > header->m) return Likeness::no;
    if (!like_a_table && lines >= kConvincing) return Likeness::yes;
  }
  const bool adds_up = entries == 2 * header->m;
  if (like_a_table)
    return adds_up && lines >= header->n ? (entries > 0 ? Likeness::doubtful : Likeness::yes)
                                         : Likeness::no;
  return adds_up || lines >= header->n ? Likeness::yes : Likeness::no;
}

}  // namespace grundy
