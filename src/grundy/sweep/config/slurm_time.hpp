#pragma once

#include <optional>
#include <string>

namespace grundy {

// A time as sbatch takes it: M, M:S, H:M:S, D-H, D-H:M or D-H:M:S, rounded up to minutes as Slurm
// does. Nothing for 0, "UNLIMITED" and whatever else is left to sbatch to judge.
std::optional<double> slurm_seconds(const std::string& text);

}  // namespace grundy
