#include "grundy/solver/incumbent.hpp"

namespace grundy {

Incumbent::Incumbent(Vertex n, Observer observer)
    : best_{{}, static_cast<int>(n), "", "vertex-count"},
      upper_(best_.upper),
      observer_(std::move(observer)) {}

Incumbent::Incumbent(Snapshot known, Observer observer)
    : best_(std::move(known)),
      lower_(best_.witness.colors()),
      upper_(best_.upper),
      observer_(std::move(observer)) {}

bool Incumbent::offer_witness(Witness witness, std::string_view stage) {
  const std::lock_guard lock(mutex_);
  if (witness.colors() <= lower()) return false;
  best_.witness = std::move(witness);
  best_.lower_by = stage;
  lower_ = best_.witness.colors();
  if (observer_) observer_(lower(), upper(), best_.witness);
  return true;
}

bool Incumbent::offer_upper(int upper, std::string_view stage) {
  const std::lock_guard lock(mutex_);
  if (upper >= best_.upper) return false;
  upper_ = best_.upper = upper;
  best_.upper_by = stage;
  if (observer_) observer_(lower(), upper, best_.witness);
  return true;
}

Incumbent::Snapshot Incumbent::snapshot() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

}  // namespace grundy
