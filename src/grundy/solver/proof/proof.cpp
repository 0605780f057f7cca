#include "grundy/solver/proof/proof.hpp"

#include <array>
#include <charconv>
#include <mutex>

#include <fmt/format.h>

namespace grundy {

void put_number(std::string& text, std::uint64_t number) {
  if (!text.empty() && text.back() >= '0' && text.back() <= '9') text += ' ';
  std::array<char, 20> digits;
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void Proof::bound(int upper, Reason reason) const {
  if (!on()) return;
  const std::lock_guard lock(log_->mutex_);
  int& best = log_->scopes_[scope_].upper;
  if (failed() || upper >= best) return;
  log_->line(scope_, fmt::format("{} {}", reason.step, upper), reason.tree);
  best = upper;
  if (scope_ == 0) log_->reach(upper);
}

void Proof::twin(Vertex before, Vertex v) const {
  if (on()) step(fmt::format("twin {} {}", before + 1, v + 1), "");
}

void Proof::drop(int floor, std::span<const Vertex> vertices) const {
  if (!on() || vertices.empty()) return;
  std::string list = "(";
  for (const Vertex v : vertices) put_number(list, v + 1);
  step(fmt::format("drop {}", floor), list += ')');
}

void Proof::cap(Vertex v, int cap, std::string_view tree) const {
  if (on()) step(fmt::format("cap {} {}", v + 1, cap), tree);
}

std::uint64_t Proof::lemma(std::string_view kind, std::string_view position,
                           std::string_view tree) const {
  if (!on()) return 0;
  const std::lock_guard lock(log_->mutex_);
  std::uint64_t& lemmas = log_->scopes_[scope_].lemmas;
  log_->line(scope_, fmt::format("{} {} {}", kind, lemmas + 1, position), tree);
  return ++lemmas;
}

void Proof::step(std::string_view head, std::string_view tail) const {
  if (!on()) return;
  const std::lock_guard lock(log_->mutex_);
  log_->line(scope_, head, tail);
}

Proof Proof::open_part(Vertex v, int upper) const {
  if (!on()) return {};
  Proof part = *this;
  part.scope_ = new_number();
  const std::lock_guard lock(log_->mutex_);
  log_->scopes_[part.scope_] = {upper};
  log_->line(scope_, fmt::format("part {} {}", part.scope_, v + 1), "");
  return part;
}

void Proof::close_part() const {
  if (!on()) return;
  const std::lock_guard lock(log_->mutex_);
  log_->scopes_.erase(scope_);
  log_->line(0, fmt::format("forget {}", scope_), "");
}

}  // namespace grundy
