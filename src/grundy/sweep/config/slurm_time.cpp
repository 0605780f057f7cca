#include "grundy/sweep/config/slurm_time.hpp"

#include <cmath>
#include <sstream>
#include <vector>

#include "grundy/support/numbers.hpp"

namespace grundy {

std::optional<double> slurm_seconds(const std::string& text) {
  const std::size_t dash = text.find('-');
  const bool with_days = dash != std::string::npos;
  const auto days = parse_count(with_days ? text.substr(0, dash) : "0");
  std::istringstream clock(text.substr(dash + 1));
  std::vector<double> parts;
  for (std::string part; std::getline(clock, part, ':');) {
    const auto number = parse_count(part);
    if (!number) return std::nullopt;
    parts.push_back(static_cast<double>(*number));
  }
  if (!days || parts.empty() || parts.size() > 3) return std::nullopt;
  if (!with_days && parts.size() < 3) parts.insert(parts.begin(), 0);
  parts.resize(3);
  const double minutes =
      (static_cast<double>(*days) * 24 + parts[0]) * 60 + parts[1] + std::ceil(parts[2] / 60);
  return minutes > 0 ? std::optional(60 * minutes) : std::nullopt;
}

}  // namespace grundy
