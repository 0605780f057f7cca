#include "grundy/support/random.hpp"
#include "grundy/sweep/store/totals.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

// Whether each graph has numbers 0 <= Γc <= Γ <= ∂Γ that all its records allow.
bool can_all_hold(const std::vector<RecordSummary>& records, std::uint64_t graph) {
  for (int partial = 0; partial < 8; ++partial) {
    for (int full = 0; full <= partial; ++full) {
      for (int connected = 0; connected <= full; ++connected) {
        const bool allowed = std::ranges::all_of(records, [&](const RecordSummary& record) {
          const int number = record.problem == Problem::partial     ? partial
                             : record.problem == Problem::connected ? connected
                                                                    : full;
          return record.graph != graph || (record.lower <= number && number <= record.upper);
        });
        if (allowed) return true;
      }
    }
  }
  return false;
}

TEST_CASE("a contradiction is reported exactly where no numbers fit the records") {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    CrossCheck check;
    std::vector<RecordSummary> records;
    std::array<int, 3> reports{};
    for (int i = 0; i < 5; ++i) {
      records.push_back({.graph = 1 + random.below(2),
                         .lower = static_cast<int>(random.below(5)),
                         .upper = static_cast<int>(2 + random.below(5)),
                         .problem = kProblems.at(random.below(3)).problem});
      if (check.check(records.back())) ++reports.at(records.back().graph);
    }
    for (const int graph : {1, 2})
      REQUIRE(reports.at(graph) == (can_all_hold(records, graph) ? 0 : 1));
  }
}

TEST_CASE("a yes and a no are bounds, on the number of their own problem") {
  RecordScanner scanner;
  CrossCheck check;
  const auto add = [&](const std::string& fields) {
    const auto record = scanner.scan(R"({"status":"ok","graph_hash":"g",)" + fields + "}");
    return record && check.check(*record);
  };
  CHECK_FALSE(add(R"("k":4,"answer":"no")"));
  CHECK_FALSE(add(R"("k":3,"answer":"yes")"));
  CHECK_FALSE(add(R"("k":9,"answer":"unknown")"));
  CHECK_FALSE(add(R"("k":4,"answer":"yes","problem":"of-a-later-release")"));
  CHECK(add(R"("k":4,"answer":"yes")"));
}

}  // namespace
}  // namespace grundy
