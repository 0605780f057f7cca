#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "grundy/catalog/greedy_overview.hpp"

namespace grundy {
namespace {

std::string colors_from_to(int low, int high) {
  return low == high ? std::to_string(low) : fmt::format("{} to {}", low, high);
}

std::string random_colors(const Json& random) {
  return random.empty() ? "none"
                        : colors_from_to(random.front()["colors"], random.back()["colors"]);
}

std::uint64_t orders_in(const Json& random) {
  std::uint64_t orders = 0;
  for (const Json& row : random) orders += row["orders"].get<std::uint64_t>();
  return orders;
}

// Each count if there are few, and else the median.
std::string distribution_text(const Json& random) {
  constexpr std::size_t kMostListed = 5;
  const std::uint64_t all = orders_in(random);
  if (all == 0) return "";
  std::string text = fmt::format("of {} order{}", all, all == 1 ? "" : "s");
  std::uint64_t so_far = 0;
  for (const Json& row : random) {
    const std::uint64_t orders = row["orders"];
    const int colors = row["colors"];
    so_far += orders;
    if (random.size() <= kMostListed) {
      text += fmt::format(", {} gave {}", orders, colors);
    } else if (2 * so_far >= all) {
      return text + fmt::format(", the median is {}", colors);
    }
  }
  return text;
}

int upper_of(const Json& record) { return record.value("upper", record["n"].get<int>()); }

std::string worst_case_text(const Json& record) {
  if (record["lower"] == upper_of(record)) return "no order uses more";
  return fmt::format("the {} before these bounds met",
                     record.contains("interrupted")  ? "search was interrupted"
                     : record["status"] == "timeout" ? "time ended"
                                                     : "memory ended");
}

// A row for each kind of order, over one axis of colours.
class OverviewFigure {
 public:
  OverviewFigure(int least, int most) : least_(least), most_(most) {}

  double x(double colors) const { return kLeft + (colors - least_ + 0.5) * step(); }
  double step() const { return (kRight - kLeft) / (most_ - least_ + 1); }

  // Starts a row, and gives its base line.
  double row(std::string_view name, std::string_view value, double height = 20) {
    y_ += height;
    label(y_ + 4, name);
    text(kRight + 10, y_ + 4, "start", value);
    return y_;
  }

  void label(double at_y, std::string_view words) { text(kLeft - 10, at_y, "end", words); }

  void dot(int colors, std::string_view fill) {
    body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{}" r="4.5" fill="{}"/>)", x(colors), y_, fill);
  }

  void box(double left, double top, double width, double height, std::string_view fill) {
    body_ += rectangle(left, top, width, height, fill);
  }

  void text(double at_x, double at_y, std::string_view anchor, std::string_view words) {
    body_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", at_x, at_y,
                         anchor, words);
  }

  std::string finish() {
    constexpr int kMostTicks = 12;
    int every = 1;
    for (int i = 0; most_ - least_ > kMostTicks * every; ++i)
      every = i % 3 == 1 ? every * 5 / 2 : every * 2;
    std::string grid;
    for (int tick = (least_ + every - 1) / every * every; tick <= most_; tick += every) {
      grid += rectangle(x(tick) - 0.5, 6, 1, y_ + 6, "#E4E4E4");
      text(x(tick), y_ + 27, "middle", std::to_string(tick));
    }
    text((kLeft + kRight) / 2, y_ + 45, "middle", "colours that first-fit uses");
    const double height = y_ + 54;
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
        R"(font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#000">{2}{3}{4}</svg>)"
        "\n",
        kWidth, height, rectangle(0, 0, kWidth, height, "#FFF"), grid, body_);
  }

 private:
  static constexpr double kLeft = 140;
  static constexpr double kRight = 510;
  static constexpr double kWidth = 610;

  static std::string rectangle(double left, double top, double width, double height,
                               std::string_view fill) {
    return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)",
                       left, top, width, height, fill);
  }

  int least_;
  int most_;
  double y_ = 0;
  std::string body_;
};

}  // namespace

std::string greedy_table(const Json& record) {
  const std::string worst = colors_from_to(record["lower"], upper_of(record));
  const std::string random = random_colors(record["random"]);
  const std::size_t width = std::max({worst.size(), random.size(), std::size_t{7}});
  std::string table;
  const auto line = [&](std::string_view name, std::string_view colors, std::string_view remark) {
    table += fmt::format("  {:<15}{:>{}}{}{}\n", name, colors, width, remark.empty() ? "" : "   ",
                         remark);
  };
  line("", "colours", "");
  line("clique", std::to_string(record["clique"].size()),
       record["clique_largest"] ? "no colouring uses fewer"
                                : "no colouring uses fewer; a larger clique may exist");
  for (const Json& heuristic : record["heuristics"])
    line(heuristic["name"].get<std::string>(), to_line(heuristic["colors"]), "");
  line("random orders", random, distribution_text(record["random"]));
  line("worst case", worst, worst_case_text(record));
  std::size_t vertices = 0;
  for (const Json& members : record["witness"]) vertices += members.size();
  line("witness", std::to_string(record["witness"].size()),
       fmt::format("on {} of the {} vertices; {}", vertices, to_line(record["n"]),
                   record["witness_critical"] ? "none of them can go" : "fewer may do"));
  if (record.contains("note")) table += fmt::format("  note: {}\n", record.value("note", ""));
  return table;
}

std::string greedy_svg(const Json& record) {
  const auto floor = static_cast<int>(record["clique"].size());
  const int lower = record["lower"];
  const int upper = upper_of(record);
  // A far upper bound would squeeze all else into a corner, so its bar runs off the axis.
  const int most = std::min(upper, lower + std::max(3, lower - floor));
  OverviewFigure figure(floor, most);

  figure.row("clique", std::to_string(floor));
  figure.dot(floor, "#777777");
  for (const Json& heuristic : record["heuristics"]) {
    figure.row(heuristic["name"].get<std::string>(), to_line(heuristic["colors"]));
    figure.dot(heuristic["colors"], "#0077BB");
  }

  const Json& random = record["random"];
  const double base = figure.row("random orders", random_colors(random), 56) + 4;
  figure.label(base - 15, std::to_string(orders_in(random)));
  double tallest = 1;
  for (const Json& row : random) tallest = std::max(tallest, row["orders"].get<double>());
  const double width = std::min(0.8 * figure.step(), 24.0);
  for (const Json& row : random) {
    const double height = std::max(1.0, 46 * row["orders"].get<double>() / tallest);
    figure.box(figure.x(row["colors"]) - width / 2, base - height, width, height, "#0077BB");
  }

  const double y = figure.row("worst case", colors_from_to(lower, upper), 24);
  const double end = figure.x(most < upper ? most + 0.5 : most);
  if (lower < upper) figure.box(figure.x(lower), y - 3, end - figure.x(lower), 6, "#F0B8AC");
  if (lower < upper && most == upper) figure.box(end - 1, y - 6, 2, 12, "#CC3311");
  figure.dot(lower, "#CC3311");
  return figure.finish();
}

}  // namespace grundy
