#pragma once

namespace grundy {

enum class Problem {
  grundy,     // Γ: the most colours that first-fit uses on any vertex order
  partial,    // ∂Γ: the same for last-fit
  connected,  // Γc: the same for first-fit on connected orders
};

}  // namespace grundy
