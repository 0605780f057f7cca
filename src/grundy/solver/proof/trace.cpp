#include "grundy/solver/proof/trace.hpp"

#include <algorithm>
#include <bit>

namespace grundy {
namespace {

// A vertex of a bitset and the space after it.
constexpr std::size_t kBytesToListAVertex = 3;

}  // namespace

bool Trace::by_lemma(std::uint64_t lemma) {
  if (!on()) return false;
  text_ += "u(";
  put_number(text_, lemma);
  return close();
}

bool Trace::by_image(std::uint64_t lemma, std::span<const int> order) {
  if (!on()) return false;
  text_ += "i(";
  put_number(text_, lemma);
  for (const int v : order) put_vertex(v);
  return close();
}

bool Trace::by_forcing(std::span<const std::pair<Vertex, int>> crowds) {
  if (!on()) return false;
  text_ += "f(";
  for (const auto& [v, floor] : crowds) {
    put_vertex(v);
    put_number(text_, static_cast<std::uint64_t>(floor));
  }
  return close();
}

bool Trace::by_coloring(const std::vector<std::vector<Vertex>>& groups) {
  if (!on()) return false;
  text_ += "k(";
  for (const auto& group : groups) {
    // A vertex that is left out counts as a group of its own.
    if (group.size() < 2) continue;
    if (text_.back() != '(') text_ += ';';
    for (const Vertex v : group) put_vertex(v);
  }
  return close();
}

void Trace::close_clique() {
  in_clique_ = true;
  if (!on()) return;
  text_ += text_.back() == ';' ? "x)" : ")";
  barred_.resize(barred_before_.back());
  barred_before_.pop_back();
}

bool Trace::is_worth_a_line(const Subtree& subtree, std::size_t bytes) const {
  const std::size_t length = text_.size() - subtree.start;
  return length > 0 && (subtree.costly || length >= bytes);
}

void Trace::open_position(int colors) {
  position_.clear();
  put_number(position_, static_cast<std::uint64_t>(colors));
  position_ += " (";
}

std::uint64_t Trace::write_lemma(std::string_view kind, const Subtree& subtree) {
  const std::uint64_t lemma =
      proof_.lemma(kind, position_ += ')', std::string_view(text_).substr(subtree.start));
  cut(subtree.start);
  by_lemma(lemma);
  return lemma;
}

std::uint64_t Trace::make_lemma(const Subtree& subtree, std::span<const std::uint64_t> key) {
  if (peels_) {
    std::vector<int> rest;
    for (std::size_t word = 0; word < key.size(); ++word) {
      for (std::uint64_t bits = key[word]; bits != 0; bits &= bits - 1) {
        rest.push_back(static_cast<int>(64 * word) + std::countr_zero(bits));
      }
    }
    return make_lemma(subtree, rest, 0);
  }
  if (placed_.empty() || !is_worth_a_line(subtree, lemma_bytes_ * placed_.size())) return 0;
  open_position(subtree.colors);
  for (const Placed& each : placed_) {
    if (each.leads) put_number(position_, each.vertex + 1);
  }
  position_ += ';';
  for (const Placed& each : placed_) {
    if (!each.leads) put_number(position_, each.vertex + 1);
  }
  for (const Vertex v : in_clique_ ? std::span(barred_) : std::span<Vertex>()) {
    const auto sees = [&](const Placed& each) { return graph_->has_edge(v, each.vertex); };
    if (std::ranges::all_of(placed_, sees)) put_number(position_, v + 1);
  }
  return write_lemma(in_clique_ ? "clique" : "class", subtree);
}

std::uint64_t Trace::make_lemma(const Subtree& subtree, std::span<const int> order,
                                std::size_t dominators) {
  if (!is_worth_a_line(subtree, kBytesToListAVertex * order.size())) return 0;
  open_position(subtree.colors);
  for (const int v : order.first(dominators)) put_number(position_, name(v) + 1);
  if (!peels_) position_ += ';';
  for (const int v : order.subspan(dominators)) put_number(position_, name(v) + 1);
  return write_lemma(peels_ ? "rest" : "start", subtree);
}

}  // namespace grundy
