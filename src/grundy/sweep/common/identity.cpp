#include "grundy/sweep/common/identity.hpp"

#include <bit>
#include <charconv>
#include <map>
#include <span>

#include <fmt/format.h>
#include <xxhash.h>

#include "grundy/sweep/common/config_node.hpp"

namespace grundy {
namespace {

static_assert(std::endian::native == std::endian::little, "identities hash numbers as bytes");

std::string_view bytes_of(std::span<const Vertex> vertices) {
  return {reinterpret_cast<const char*>(vertices.data()), vertices.size_bytes()};
}

}  // namespace

Hasher& Hasher::add(std::string_view text) {
  state_ = XXH3_64bits_withSeed(text.data(), text.size(), state_);
  return *this;
}

Hasher& Hasher::add(std::uint64_t number) {
  state_ = stream_seed(state_, number);
  return *this;
}

Hasher& Hasher::add_members(const Json& object) {
  std::map<std::string, std::string> sorted;
  for (const auto& member : object.items()) sorted[member.key()] = word_of(member.value());
  for (const auto& [key, value] : sorted) add(key).add(value);
  return *this;
}

std::uint64_t graph_identity(const Graph& graph) {
  Hasher identity;
  for (Vertex v = 0; v < graph.n(); ++v)
    identity.add(graph.name(v)).add(bytes_of(graph.neighbors(v)));
  return identity.value();
}

std::uint64_t bicliques_identity(const Instance& instance) {
  if (!instance.bicliques) return 0;
  const auto& bicliques = *instance.bicliques;
  Hasher identity;
  identity.add(bicliques.size());
  for (const auto& [left, right] : bicliques) identity.add(bytes_of(left)).add(bytes_of(right));
  return identity.value();
}

std::uint64_t naming_of(std::uint64_t graph_name, std::uint64_t label) {
  return Hasher().add(graph_name).add(label).value();
}

std::uint64_t derived_seed(std::uint64_t seed, std::uint64_t index) {
  return mix(stream_seed(seed, index)) >> 16;
}

std::string identity_text(char letter, std::uint64_t identity) {
  return fmt::format("{}{:016x}", letter, identity);
}

std::optional<std::uint64_t> parse_identity(std::string_view text) {
  if (text.size() != 17) return std::nullopt;
  std::uint64_t identity = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data() + 1, end, identity, 16).ptr != end) return std::nullopt;
  return identity;
}

}  // namespace grundy
