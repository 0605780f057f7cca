#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "grundy/families/subsets.hpp"
#include "grundy/families/universal_set.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

using Elements = std::vector<std::uint32_t>;

Elements random_elements(std::uint32_t n, std::uint32_t size, Random& random) {
  std::set<std::uint32_t> chosen;
  while (chosen.size() < size) chosen.insert(random.below(n));
  return {chosen.begin(), chosen.end()};
}

// [position][value]: the members that give the position this value, a plane for each batch.
using MembersByValue = std::vector<std::vector<std::vector<Plane>>>;

MembersByValue members_at(const UniversalSet& set, const Elements& positions, std::uint32_t q) {
  const std::uint64_t batches = set.batches().reachable();
  MembersByValue members(positions.size(), std::vector(q, std::vector(batches, Plane{})));
  const Plane used = Plane::range(0, set.lanes());
  UniversalSet::Batch batch;
  bool partitions = true;
  for (std::uint64_t index = 0; index < batches; ++index) {
    set.fill(index, batch);
    for (std::size_t place = 0; place < positions.size(); ++place) {
      Plane seen{};
      for (const auto& [value, lanes] : batch[positions[place]]) {
        partitions &= (seen & *lanes & used) == Plane{};
        seen = seen | *lanes;
        if (value < q) members[place][value][index] = *lanes & used;
      }
      partitions &= (seen & used) == used;
    }
  }
  REQUIRE(partitions);
  return members;
}

bool shows(const MembersByValue& members, const Elements& places, const Elements& pattern) {
  for (std::size_t batch = 0; batch < members[0][0].size(); ++batch) {
    for (int word = 0; word < kPlaneWords; ++word) {
      std::uint64_t lanes = ~std::uint64_t{0};
      for (std::size_t i = 0; i < places.size() && lanes != 0; ++i)
        lanes &= members[places[i]][pattern[i]][batch].words[word];
      if (lanes != 0) return true;
    }
  }
  return false;
}

}  // namespace

TEST_CASE("subsets by number are all subsets, and scatter is a bijection") {
  for (std::uint32_t size = 0; size <= 9; ++size) {
    const std::uint64_t count = subset_count(9, size);
    std::set<Elements> seen;
    for (std::uint64_t index = 0; index < count; ++index) {
      Elements subset;
      append_subset(9, size, Scatter(count)(index), subset);
      REQUIRE(std::ranges::adjacent_find(subset, std::greater_equal()) == subset.end());
      REQUIRE((size == 0 || subset.back() < 9));
      seen.insert(subset);
    }
    CHECK(seen.size() == count);
  }
  CHECK(subset_count(9, 4) == 126);
  CHECK(subset_count(66, 33) == 7219428434016265740);
  CHECK(subset_count(1000, 500) == std::uint64_t{1} << 63);
}

TEST_CASE("some function of a splitter separates any pairs") {
  int with_two_stages = 0;
  for (const auto& [n, pairs] :
       {std::pair{30U, 1U}, {200U, 3U}, {400U, 6U}, {400U, 15U}, {5000U, 3U}, {4000000000U, 4U}}) {
    const Splitter splitter =
        cheapest_splitter(n, pairs, [](std::uint32_t range) { return 9.0 * range; });
    REQUIRE(splitter.range() < n);
    with_two_stages += splitter[0].stages[1].digits > 1 ? 1 : 0;
    Random random(n);
    for (int round = 0; round < 20; ++round) {
      // Each pair is the worst of many for the functions that are left.
      std::vector<Splitter::Function> left;
      for (std::uint64_t index = 0; index < splitter.size(); ++index)
        left.push_back(splitter[index]);
      for (std::uint32_t pair = 0; pair < pairs; ++pair) {
        auto fewest = left;
        for (int attempt = 0; attempt < 30; ++attempt) {
          const Elements two = random_elements(n, 2, random);
          auto separating = left;
          std::erase_if(separating, [&](const auto& f) { return f(two[0]) == f(two[1]); });
          if (separating.size() < fewest.size()) fewest = separating;
        }
        left = fewest;
      }
      REQUIRE_FALSE(left.empty());
      REQUIRE(left.back()(random.below(n)) < splitter.range());
    }
  }
  CHECK(with_two_stages >= 2);
}

TEST_CASE("no pair collides under more than its share of a stage's functions") {
  for (const auto& [n, pairs] : {std::pair{30U, 1U}, {200U, 3U}, {300U, 6U}, {300U, 15U}}) {
    const Splitter::Stage stage =
        cheapest_splitter(n, pairs, [](std::uint32_t range) { return 9.0 * range; })[0].stages[0];
    const Splitter splitter(stage, {stage.range});
    std::vector<Elements> images(n);
    for (std::uint32_t x = 0; x < n; ++x) {
      for (std::uint32_t f = 0; f < stage.functions; ++f) images[x].push_back(splitter[f](x));
    }
    std::uint32_t worst = 0;
    for (std::uint32_t x = 0; x < n; ++x) {
      for (std::uint32_t y = 0; y < x; ++y) {
        std::uint32_t collisions = 0;
        for (std::uint32_t f = 0; f < stage.functions; ++f)
          collisions += images[x][f] == images[y][f] ? 1 : 0;
        worst = std::max(worst, collisions);
      }
    }
    CHECK(worst * pairs < stage.functions);
  }
}

TEST_CASE("a universal set shows every pattern on every set of positions") {
  // All vectors, linear forms over each field, and intervals, with and without a splitter.
  for (const auto& [n, p, q] : {std::tuple{4U, 6U, 2U},
                                {5U, 4U, 3U},
                                {12U, 3U, 3U},
                                {110U, 2U, 2U},
                                {13U, 4U, 2U},
                                {9U, 5U, 3U},
                                {70U, 2U, 4U},
                                {9U, 1U, 7U},
                                {9U, 3U, 5U}}) {
    INFO("n " << n << ", p " << p << ", q " << q);
    const UniversalSet universal(n, p, q);
    CHECK(universal.size_log10() <= n * std::log10(q) + 1e-9);
    CHECK(universal.size_log10() ==
          Approx(universal.batches().size_log10() + std::log10(universal.lanes())));
    Elements all(n);
    std::iota(all.begin(), all.end(), 0);
    const MembersByValue members = members_at(universal, all, q);
    int missed = 0;
    testing::for_each_subset(n, p, [&, base = q](const Elements& positions) {
      Elements pattern(positions.size());
      for (std::size_t carry = 0; carry < pattern.size();) {
        missed += shows(members, positions, pattern) ? 0 : 1;
        for (carry = 0; carry < pattern.size() && ++pattern[carry] == base; ++carry)
          pattern[carry] = 0;
      }
    });
    CHECK(missed == 0);
  }
  CHECK(UniversalSet(0, 2, 3).batches().reachable() == 1);
}

TEST_CASE("large universal sets show the patterns that are tried") {
  for (const auto& [n, p, q] :
       {std::tuple{12U, 8U, 4U}, {14U, 9U, 3U}, {1000U, 4U, 3U}, {1000000U, 4U, 3U}}) {
    INFO("n " << n << ", p " << p << ", q " << q);
    Random random(n);
    const MembersByValue members =
        members_at(UniversalSet(n, p, q), random_elements(n, std::min(n, 14U), random), q);
    int missed = 0;
    for (int round = 0; round < 300; ++round) {
      Elements pattern(p);
      for (std::uint32_t& value : pattern) value = random.below(q);
      missed += shows(members, random_elements(members.size(), p, random), pattern) ? 0 : 1;
    }
    CHECK(missed == 0);
  }
}

TEST_CASE("universal sets grow slowly") {
  CHECK(UniversalSet(200, 8, 4).size_log10() < 7.5);
  CHECK(UniversalSet(100000, 8, 4).size_log10() < 9.5);
  CHECK(UniversalSet(100000, 36, 6).size_log10() < 100);
}

}  // namespace grundy
