// Which provers a kernel gets, with what shares of the time and the memory.
#pragma once

#include <optional>

#include "grundy/solver/kernel.hpp"
#include "grundy/solver/schedule.hpp"

namespace grundy {

// While a proof is written, SAT only looks for witnesses, on a kernel of its own that is put in
// `apart`. Both kernels must outlive the schedule. For ∂Γ, offers the bound that twins give.
void line_up_provers(Schedule& schedule, Kernel& kernel, std::optional<Kernel>& apart,
                     const SolveParams& params, int threads, Incumbent& incumbent);

}  // namespace grundy
