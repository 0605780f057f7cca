#include "grundy/engine/search.hpp"

#include <cmath>
#include <set>
#include <thread>

#include "grundy/engine/lanes.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

// Adding these is not commutative, so it shows the order of the sum.
struct Visited {
  std::vector<std::uint64_t> indices;

  Visited& operator+=(const Visited& later) {
    indices.insert(indices.end(), later.indices.begin(), later.indices.end());
    return *this;
  }

  bool counts_up() const {
    for (std::size_t i = 0; i < indices.size(); ++i) {
      if (indices[i] != i) return false;
    }
    return true;
  }
};

template <class Decide>
SearchResult<Visited> visit_all(const IndexSpace& space, const Execution& execution,
                                const Decide& decide) {
  return search<Visited>(space, execution, [&] {
    return [&](std::uint64_t index, const Budget& budget, Visited& tally) {
      const Visit visit = decide(index, budget);
      if (visit != Visit::stopped) tally.indices.push_back(index);
      return visit;
    };
  });
}

}  // namespace

TEST_CASE("a search gives the lowest hit and the tally up to it, on any number of threads") {
  const int threads = GENERATE(1, 2, 8);
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const std::uint64_t size = seed * seed;
    const auto succeeds = [&](std::uint64_t index) { return stream_seed(seed, index) % 1500 == 0; };
    std::uint64_t first = 0;
    while (first < size && !succeeds(first)) ++first;
    const auto found =
        visit_all(IndexSpace(size), {threads}, [&](std::uint64_t index, const Budget&) {
          if (index % 97 == 0) std::this_thread::yield();
          return succeeds(index) ? Visit::hit : Visit::miss;
        });
    REQUIRE(found.hit.value_or(size) == first);
    REQUIRE(found.complete == (first == size));
    REQUIRE(found.finished == std::min(first + 1, size));
    REQUIRE(found.tally.indices.size() == found.finished);
    REQUIRE(found.tally.counts_up());
  }
}

TEST_CASE("a search that was stopped is never complete, and counts an unbroken start") {
  const int threads = GENERATE(1, 2, 8);
  for (const std::uint64_t last : {0, 500, 998}) {
    Budget budget;
    const auto cancelled = visit_all(IndexSpace(100000), {threads, &budget},
                                     [&](std::uint64_t index, const Budget& own) {
                                       if (index == last) budget.cancel();
                                       while (index > last && !own.exhausted())
                                         std::this_thread::yield();
                                       return Visit::miss;
                                     });
    CHECK_FALSE(cancelled.complete);
    CHECK(cancelled.tally.counts_up());
    const auto gave_up =
        visit_all(IndexSpace(999), {threads}, [&](std::uint64_t index, const Budget&) {
          return index == last ? Visit::stopped : Visit::miss;
        });
    CHECK_FALSE(gave_up.complete);
    CHECK(gave_up.finished == last);
  }
}

TEST_CASE("a hit cancels the work on higher indices") {
  const auto found =
      visit_all(IndexSpace(1000), {4}, [](std::uint64_t index, const Budget& budget) {
        while (index > 0 && !budget.exhausted()) std::this_thread::yield();
        return index == 0 ? Visit::hit : Visit::stopped;
      });
  CHECK(found.hit == 0);
}

TEST_CASE("a product beyond 64 bits runs until the deadline, with progress") {
  const IndexSpace space({1000003, IndexSpace::kReach, 1 << 20});
  CHECK_FALSE(space.fits());
  CHECK(space.size_log10() == Approx(6 + 83 * std::log10(2.0)));
  std::vector<std::uint64_t> digits(3);
  space.decode(2000011, digits);
  CHECK(digits == std::vector<std::uint64_t>{5, 2, 0});

  Budget budget;
  double share = -1;
  const auto count = [] { return [](std::uint64_t, const Budget&, int&) { return Visit::miss; }; };
  const auto note_progress = [&](double finished) {
    share = finished;
    budget.cancel();
  };
  CHECK_FALSE(search<int>(space, {2, &budget, {}, note_progress}, count).complete);
  CHECK((share > 0 && share < 1e-15));
  const Budget deadline(0.01);
  CHECK_FALSE(search<int>(space, {2, &deadline}, count).complete);
}

TEST_CASE("an exception reaches the caller, and makes no nested search look complete") {
  std::atomic<bool> false_completion = false;
  const auto decide = [&](std::uint64_t index, const Budget& budget) {
    if (index == 20) throw std::runtime_error("twenty");
    const auto inner = visit_all(IndexSpace(300), {4, &budget},
                                 [](std::uint64_t, const Budget&) { return Visit::miss; });
    if (inner.complete && inner.tally.indices.size() != 300) false_completion = true;
    return inner.complete ? Visit::miss : Visit::stopped;
  };
  CHECK_THROWS_WITH(visit_all(IndexSpace(100), {4}, decide), "twenty");
  CHECK_FALSE(false_completion);
}

TEST_CASE("idle threads join a nested search, also beyond the number of cores") {
  const int threads = GENERATE(2, 5);
  const std::uint64_t outer_size = GENERATE(1, 2);
  std::mutex mutex;
  std::set<std::thread::id> helpers;
  const auto all_came = [&] {
    const std::lock_guard lock(mutex);
    helpers.insert(std::this_thread::get_id());
    return std::ssize(helpers) == threads;
  };
  const Budget patience(30);
  visit_all(IndexSpace(outer_size), {threads, &patience},
            [&](std::uint64_t index, const Budget& budget) {
              if (index + 1 < outer_size) return Visit::miss;
              visit_all(IndexSpace(100), {threads, &budget}, [&](std::uint64_t, const Budget& own) {
                while (!all_came() && !own.exhausted()) std::this_thread::yield();
                return Visit::miss;
              });
              return Visit::miss;
            });
  CHECK(std::ssize(helpers) == threads);
}

TEST_CASE("a range of lanes has those lanes") {
  for (const auto& [first, last] : {std::pair{0, 512}, {0, 0}, {63, 65}, {64, 128}, {500, 501}}) {
    const Plane plane = Plane::range(first, last);
    CHECK(plane.count() == last - first);
    CHECK(plane.next() == (first == last ? kLanes : first));
    CHECK(plane.next(last) == kLanes);
  }
}

}  // namespace grundy
