#include "grundy/catalog/records/record_fields.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <set>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/piece_sum.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

std::string row_in_docs(const FieldRow& row) {
  constexpr std::array kTypes{"option", "text", "integer", "number", "boolean", "list", "object"};
  constexpr std::array kRules{"first", "sum",    "log sum", "largest", "names",  "lower",
                              "upper", "answer", "status",  "derived", "dropped"};
  return fmt::format("| `{}` | {} | {} | {} |", fmt::join(row.keys, "`, `"),
                     kTypes.at(static_cast<std::size_t>(row.type)),
                     kRules.at(static_cast<std::size_t>(row.merge)), row.help);
}

TEST_CASE("docs/records.md has the rows of the table of fields, and no others") {
  std::ifstream page("docs/records.md");
  if (!page) FAIL("run this test from the project's folder");
  std::set<std::string> documented;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("| `")) documented.insert(line);
  }
  for (const FieldRow& row : field_table()) {
    INFO("docs/records.md needs this row:\n" << row_in_docs(row));
    CHECK(documented.erase(row_in_docs(row)) == 1);
    for (const std::string& key : row.keys) CHECK(find_field(key) == &row);
  }
  for (const std::string& line : documented)
    FAIL_CHECK("docs/records.md must lose this row:\n" << line);
}

TEST_CASE("a field without a row, or of another type, cannot be written") {
  CHECK_NOTHROW(check_fields({{"trials", 3}, {"phases", {{"any", 0.5}}}}));
  for (const char* text : {R"({"novel":1})", R"({"families":{"novel":1}})", R"({"novel":{"n":1}})",
                           R"({"trials":"3"})", R"({"trials":0.5})", R"({"lower":null})"}) {
    CHECK_THROWS_AS(check_fields(Json::parse(text)), std::logic_error);
  }
}

// Last piece first, since they end in any order.
Json split_in_three(const Graph& graph, Request request) {
  const std::uint64_t trials = request.trials.value_or(0);
  const std::array<std::uint64_t, 4> cuts{0, 3, trials / 2, trials};
  PieceSum sum;
  for (std::size_t piece = 3; piece-- > 0;) {
    request.first_trial = cuts.at(piece);
    request.trials = cuts.at(piece + 1) - cuts.at(piece);
    Json record = run_request({graph}, request);
    record.update({{"piece_of", "r"}, {"pieces", 3}});
    record["whole"] = {{"first_trial", 0}, {"asked_trials", trials}};
    sum.add(record);
  }
  return sum.record();
}

// Notes the counters that it compared.
void compare_fields(const Json& whole, const Json& summed, std::set<std::string>& counted) {
  for (const FieldRow& row : field_table()) {
    for (const std::string& key : row.keys) {
      const bool measured =
          key.ends_with("seconds") || key.starts_with("phases") || key == "peak_memory_mb";
      if (measured || key == "id" || key.starts_with("pieces")) continue;
      std::string path = "/" + key;
      std::ranges::replace(path, '.', '/');
      const Json expected = whole.value(Json::json_pointer(path), Json());
      const Json found = summed.value(Json::json_pointer(path), Json());
      INFO(key << ": " << to_line(expected) << " unsplit, and " << to_line(found) << " split");
      if (expected.is_number_float() && found.is_number_float()) {
        CHECK(std::abs(found.get<double>() - expected.get<double>()) < 1e-9);
      } else {
        CHECK(found == expected);
      }
      if (expected.is_number() && expected > 0) counted.insert(key);
    }
  }
}

TEST_CASE("the pieces of a rate run sum to the unsplit run, in every field") {
  std::set<std::string> counted;
  for (const Algorithm& row : algorithm_table()) {
    if (std::ranges::count(row.tasks, Task::rate) == 0) continue;
    for (const Problem problem : row.problems) {
      for (const auto& [n, k, preset] :
           {std::tuple{12, 3, "paper"}, {14, 5, "tuned"}, {14, 12, "tuned"}, {120, 6, "paper"}}) {
        if (n > 100 && !all_dominate(problem)) continue;
        Random random(1);
        const Graph graph = gnp(n, 0.3, random);
        const Request request = parse_request({{"task", "rate"},
                                               {"problem", row_of(problem).name},
                                               {"algorithm", row.name},
                                               {"k", k},
                                               {"preset", preset},
                                               {"trials", n > 100 ? 8 : 700},
                                               {"threads", 1}});
        INFO(to_line(resolved_options(request)));
        compare_fields(run_request({graph}, request), split_in_three(graph, request), counted);
      }
    }
  }
  for (const char* key : {"successes", "screened_out", "families.sampled", "families.sets_before",
                          "side_guesses", "tuples", "tuples_covered_log10", "space_log10"}) {
    INFO(key);
    CHECK(counted.contains(key));
  }
}

Json sum_of_pieces(int pieces, const std::vector<std::string>& findings) {
  PieceSum sum;
  for (const std::string& text : findings) {
    Json piece = {{"piece_of", "r"}, {"pieces", pieces}, {"status", "ok"}};
    piece.update(Json::parse(text));
    sum.add(piece);
  }
  return sum.record();
}

TEST_CASE("a split run says no only where every piece does") {
  const std::string no = R"({"answer":"no","upper":3,"decided_by":"enumeration"})";
  const std::string late = R"({"answer":"unknown","status":"timeout"})";
  const std::string yes = R"({"answer":"yes","lower":4,"order":[]})";
  CHECK(sum_of_pieces(2, {no, no}).at("upper") == 3);
  CHECK(sum_of_pieces(2, {no, no}).at("answer") == "no");
  for (const Json& open :
       {sum_of_pieces(3, {no, no}), sum_of_pieces(2, {no, late}), sum_of_pieces(2, {late, no}),
        sum_of_pieces(2, {no, R"({"status":"error"})"})}) {
    INFO(to_line(open));
    CHECK(open.value("answer", "unknown") == "unknown");
    CHECK(open.at("status") != "ok");
    CHECK_FALSE((open.contains("upper") || open.contains("decided_by")));
  }
  const Json found = sum_of_pieces(3, {no, yes, no});
  CHECK((found.at("answer") == "yes" && found.at("lower") == 4 && !found.contains("upper")));
}

TEST_CASE("a split search says no only where all its pieces are exhausted, in one order") {
  const auto piece = [](int number, const std::string& findings) {
    return R"({"k":4,"answer":"unknown","asked_pieces":2,"piece":)" + std::to_string(number) + "," +
           findings + "}";
  };
  const std::string done = R"("exhausted":true,"search_order":"a")";
  const std::string late = R"("status":"timeout")";
  const Json refuted = sum_of_pieces(2, {piece(1, done), piece(0, done)});
  CHECK((refuted.at("answer") == "no" && refuted.at("upper") == 3));
  for (const Json& open :
       {sum_of_pieces(2, {piece(0, done)}), sum_of_pieces(2, {piece(0, done), piece(0, done)}),
        sum_of_pieces(2, {piece(0, done), piece(1, late)}),
        sum_of_pieces(2, {piece(0, done), piece(1, R"("exhausted":true,"search_order":"b")")})}) {
    INFO(to_line(open));
    CHECK(open.at("answer") == "unknown");
    CHECK_FALSE(
        (open.contains("upper") || open.contains("decided_by") || open.contains("exhausted")));
  }
  const std::string yes = piece(1, R"("answer":"yes","lower":4,"order":[],"seconds":1)");
  for (const char* other : {R"("status":"timeout","seconds":9)", R"("status":"error")"}) {
    const Json found = sum_of_pieces(2, {piece(0, other), yes});
    CHECK((found.at("answer") == "yes" && found.at("status") == "ok"));
    CHECK(found.at("piece_seconds") == 1);
  }
}

TEST_CASE("a piece's field of the wrong type does not keep the others from being summed") {
  for (const FieldRow& row : field_table()) {
    for (const std::string& key : row.keys) {
      if (key == "status" || key == "whole" || key == "trials") continue;
      for (const Json& value : {Json(), Json("x"), Json::array({1})}) {
        const std::string odd = to_line({{key, value}, {"colorings", 1}});
        INFO(odd);
        if (key != "colorings") CHECK(sum_of_pieces(2, {odd, odd}).at("colorings") == 2);
      }
    }
  }
}

TEST_CASE("the sum of pieces keeps the fields of other releases") {
  const Json sum = sum_of_pieces(2, {R"({"novel":[1],"families":{"case1":1}})",
                                     R"({"other":2,"families":{"case1":2,"novel":5}})"});
  CHECK((sum.at("novel") == Json::array({1}) && sum.at("other") == 2));
  CHECK(sum.at("families") == Json{{"case1", 3}, {"novel", 5}});
}

}  // namespace
}  // namespace grundy
