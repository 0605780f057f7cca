#pragma once

namespace grundy {

enum class Preset {
  paper,  // the paper's distributions and constants, with the repairs
  tuned,  // better odds and smaller families, with proofs of their own in docs/
};

// What a run can switch off, to see what it is worth. docs/algorithms.md describes each.
enum class Tuning { none, lists, bias, growth, dominance, representatives };

// A preset, less one tuning.
struct Tunings {
  Tunings(Preset chosen = Preset::tuned, Tuning off = Tuning::none)
      : preset(chosen), without(off) {}

  // The representatives are the paper's own, so both presets have them.
  bool has(Tuning tuning) const {
    return tuning != without && (preset == Preset::tuned || tuning == Tuning::representatives);
  }

  Preset preset;
  Tuning without;
};

}  // namespace grundy
