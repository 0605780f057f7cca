#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "grundy/support/suggest.hpp"
#include "grundy/sweep/plan/config_parts.hpp"

namespace grundy {
namespace {

[[noreturn]] void refuse_grid(const ConfigNode& node, double points) {
  node.fail(
      fmt::format("{:.6g} points take the grids past their limit of {} in all; 'count' and "
                  "'repeats' give more runs without an axis",
                  points, kMostGridPoints));
}

void add_range(const ConfigNode& range, std::vector<Json>& values) {
  range.allow_keys({"from", "to", "step", "times"});
  const double from = range.at("from").real();
  const double to = range.at("to").real();
  const auto step = range.find("step");
  const auto times = range.find("times");
  if (step && times) range.fail("give 'step' or 'times', not both");
  if (!step && !times && (from != std::floor(from) || to != std::floor(to)))
    range.fail("a range of fractions needs 'step' or 'times'");
  if (to < from) range.fail("'to' is below 'from'");
  const double change = times ? times->real() : step ? step->real() : 1;
  if (step && change <= 0) step->fail("must be above 0");
  if (times && (change <= 1 || from <= 0)) times->fail("must be above 1, with 'from' above 0");

  // Rounding must neither drop the last value nor turn 0.3 into 0.30000000000000004.
  const double steps = times ? std::log(to / from) / std::log(change) : (to - from) / change;
  const double size = std::floor(steps + 1e-9) + 1;
  if (size + static_cast<double>(values.size()) > kMostGridPoints) refuse_grid(range, size);
  for (int i = 0; i < static_cast<int>(size); ++i) {
    const double value = times ? from * std::pow(change, i) : from + i * change;
    const bool whole = value == std::floor(value);
    values.push_back(plain_number(whole ? value : std::stod(fmt::format("{:.14g}", value))));
  }
}

std::vector<Json> axis_values(const ConfigNode& axis) {
  std::vector<Json> values;
  for (const ConfigNode& item : axis.items()) {
    if (item.json().is_object()) {
      add_range(item, values);
    } else if (item.json().is_array() || item.json().is_null()) {
      item.fail("expected a value or a range such as {\"from\": 3, \"to\": 8}");
    } else {
      values.push_back(item.json());
    }
  }
  return values;
}

}  // namespace

Grid::Grid(const ConfigNode& entry, const KeyList& fixed, std::uint64_t room) {
  const auto zipped = entry.find("zip");
  for (const auto& member : entry.json().items()) {
    const std::string& key = member.key();
    if (key == "zip" || key == "comment" || std::ranges::find(fixed, key) != fixed.end()) continue;
    axes_.push_back({key, axis_values(entry.at(key)), axes_.size()});
  }
  if (zipped) {
    const auto groups = zipped->items();
    for (const auto& group : groups[0].json().is_array() ? groups : std::vector{*zipped})
      zip(group);
  }

  double points = 1;
  for (std::size_t index = axes_.size(); index-- > 0;) {
    Axis& axis = axes_[index];
    if (axis.leader != index) continue;
    axis.stride = size_;
    size_ *= axis.values.size();
    points *= static_cast<double>(axis.values.size());
  }
  if (points > static_cast<double>(room)) refuse_grid(entry, points);
}

void Grid::zip(const ConfigNode& keys) {
  KeyList known;
  for (const Axis& axis : axes_) known.push_back(axis.key);
  std::vector<std::size_t> members;
  for (const ConfigNode& item : keys.items()) {
    const std::string key = item.text();
    const auto index = static_cast<std::size_t>(std::ranges::find(known, key) - known.begin());
    if (index == known.size()) item.fail("there is no such axis here; " + suggest(key, known));
    if (axes_[index].leader != index || std::ranges::count(axes_, index, &Axis::leader) > 1 ||
        std::ranges::count(members, index) > 0) {
      item.fail(fmt::format("'{}' is zipped twice", key));
    }
    members.push_back(index);
  }
  if (members.size() < 2) keys.fail("expected a list of two or more keys, such as [\"n\", \"m\"]");
  const std::size_t leader = std::ranges::min(members);
  for (const std::size_t index : members) {
    if (axes_[index].values.size() != axes_[leader].values.size()) {
      keys.fail(fmt::format("'{}' has {} values, but '{}' has {}", axes_[leader].key,
                            axes_[leader].values.size(), axes_[index].key,
                            axes_[index].values.size()));
    }
    axes_[index].leader = leader;
  }
}

bool Grid::varies(std::string_view key) const {
  const auto axis = std::ranges::find(axes_, key, &Axis::key);
  return axis != axes_.end() &&
         std::ranges::count(axis->values, axis->values[0]) < std::ssize(axis->values);
}

Json Grid::zip_of(std::string_view key) const {
  Json zipped = Json::object();
  const auto own = std::ranges::find(axes_, key, &Axis::key);
  if (own == axes_.end()) return zipped;
  zipped[own->key] = own->values;
  for (const Axis& axis : axes_) {
    if (axis.leader == own->leader && varies(axis.key)) zipped[axis.key] = axis.values;
  }
  return zipped;
}

Json Grid::point(std::uint64_t index) const {
  Json point = Json::object();
  for (const Axis& axis : axes_) {
    point[axis.key] = axis.values[index / axes_[axis.leader].stride % axis.values.size()];
  }
  return point;
}

}  // namespace grundy
