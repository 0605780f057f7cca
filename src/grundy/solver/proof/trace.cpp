#include "grundy/solver/proof/trace.hpp"

#include <algorithm>

namespace grundy {

void Trace::put_item(std::string& text, std::uint64_t number) {
  if (text.back() != '(' && text.back() != ';') text += ' ';
  put_number(text, number);
}

bool Trace::by_lemma(std::uint64_t lemma) {
  if (!on()) return false;
  text_ += "u(";
  put_number(text_, lemma);
  return close();
}

bool Trace::by_forcing(std::span<const std::pair<Vertex, int>> crowds) {
  if (!on()) return false;
  text_ += "f(";
  for (const auto& [v, floor] : crowds) {
    put_item(text_, name(v) + 1);
    put_item(text_, static_cast<std::uint64_t>(floor));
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
    for (const Vertex v : group) put_item(text_, name(v) + 1);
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

std::uint64_t Trace::make_lemma(std::size_t start, int colors, bool costly) {
  const std::string_view tree = std::string_view(text_).substr(start);
  if (tree.empty() || placed_.empty()) return 0;
  if (!costly && tree.size() < lemma_bytes_ * placed_.size()) return 0;

  position_.clear();
  put_number(position_, static_cast<std::uint64_t>(colors));
  position_ += " (";
  for (const Placed& each : placed_) {
    if (each.leads) put_item(position_, each.vertex + 1);
  }
  position_ += ';';
  for (const Placed& each : placed_) {
    if (!each.leads) put_item(position_, each.vertex + 1);
  }
  for (const Vertex v : in_clique_ ? std::span(barred_) : std::span<Vertex>()) {
    const auto sees = [&](const Placed& each) { return graph_->has_edge(v, each.vertex); };
    if (std::ranges::all_of(placed_, sees)) put_item(position_, v + 1);
  }
  position_ += ')';

  const std::uint64_t lemma = log_->lemma(in_clique_ ? "clique" : "class", position_, tree);
  cut(start);
  by_lemma(lemma);
  return lemma;
}

}  // namespace grundy
