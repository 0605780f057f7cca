#include "grundy/formats/syntax/six_bits.hpp"

#include <algorithm>
#include <ostream>

#include <fmt/format.h>

#include "grundy/formats/edges/edge_collector.hpp"

namespace grundy {

std::optional<std::uint64_t> take_unchecked_size(std::string_view& data) {
  const std::size_t marks = data.starts_with("~~") ? 2 : data.starts_with('~') ? 1 : 0;
  const std::size_t digits = marks == 0 ? 1 : 3 * marks;
  if (data.size() < marks + digits) return std::nullopt;
  std::uint64_t n = 0;
  for (const char c : data.substr(marks, digits)) n = n << 6 | six_bits_of(c);
  data.remove_prefix(marks + digits);
  return n;
}

Vertex take_six_bit_size(const TextInput& input, std::string_view& data) {
  if (const auto bad = std::ranges::find_if_not(data, holds_six_bits); bad != data.end()) {
    input.fail(fmt::format("graph6 and sparse6 use the characters '?' to '~' only, found {}",
                           excerpt({bad, data.end()})));
  }
  const auto n = take_unchecked_size(data);
  if (!n) input.fail("the line ends within the number of vertices");
  return checked_vertex_count(input, *n);
}

void SixBitWriter::put(std::uint64_t value, int width) {
  bits_ = bits_ << width | (value & ((std::uint64_t{1} << width) - 1));
  for (held_ += width; held_ >= 6; held_ -= 6) {
    out_.put(static_cast<char>('?' + (bits_ >> (held_ - 6) & 63)));
  }
}

void SixBitWriter::put_zeros(std::uint64_t count) {
  for (; count > 36; count -= 36) put(0, 36);
  put(0, static_cast<int>(count));
}

void SixBitWriter::put_size(Vertex n) {
  const int marks = n <= 62 ? 0 : n <= 258047 ? 1 : 2;
  put(~std::uint64_t{0}, 6 * marks);
  put(n, marks == 0 ? 6 : 18 * marks);
}

}  // namespace grundy
