// The tree of prefixes by itself, with methods that stand in for the search within a colouring.
#include "grundy/by_class/prefix_walk.hpp"

#include <algorithm>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/first_fit/grundy_tree.hpp"
#include "grundy/first_fit/tree_lists.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/small_witness.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

std::uint64_t hash_of(const Coloring& coloring) {
  std::uint64_t hash = 0;
  for (const int color : coloring) hash = stream_seed(hash, color);
  return hash;
}

// A sum of hashes of the whole colourings that passed.
struct Checksum {
  std::uint64_t sum = 0;
  Checksum& operator+=(const Checksum& other) {
    sum += other.sum;
    return *this;
  }
};

// Passes the colourings that are right for the given classes, which may be none.
struct WantingMethod {
  using Counters = Checksum;
  struct Batch {
    void set_classes(int classes) { planes.set_colors(classes); }
    ColorPlanes planes;
  };
  struct Solver {
    static Witness witness() { return {}; }
  };

  Batch make_batch() const { return {{shape.graph.n(), shape.k()}}; }
  static std::unique_ptr<Solver> make_solver(int /*classes*/,
                                             std::pmr::memory_resource* /*memory*/) {
    return std::make_unique<Solver>();
  }

  Screening screen(Batch& batch, const Plane& asked, const Budget& /*budget*/,
                   Counters& /*sum*/) const {
    Plane lanes = asked;
    const int skipped = shape.k() - batch.planes.k();
    for (int c = skipped; c < std::ssize(wanted.classes); ++c) {
      for (const Vertex v : wanted.classes[c]) lanes = lanes & batch.planes.of(v)[c - skipped];
    }
    return {lanes, lanes};
  }

  Visit solve(const Batch& batch, int lane, Solver& /*solver*/, const Execution& /*execution*/,
              Counters& counters) const {
    if (batch.planes.k() < shape.k()) return Visit::hit;
    Coloring coloring;
    batch.planes.read_lane(lane, coloring);
    counters.sum += hash_of(coloring);
    return Visit::hit;
  }

  const WitnessShape& shape;
  Witness wanted;
};

using Walk = PrefixWalk<WantingMethod>;

WitnessShape shape_of(const Graph& graph, Problem problem, int k, bool with_lists) {
  WitnessShape shape{graph, std::vector(graph.n(), colors_up_to(k)), class_sizes(k, Preset::tuned),
                     all_dominate(problem)};
  for (int z = 1; z <= k && shape.all_dominate; ++z)
    shape.sizes[z - 1] = GrundyTree{k}.label_count(z);
  if (with_lists) {
    shape.lists =
        shape.all_dominate ? grundy_color_lists(graph, k).value() : partial_color_lists(graph, k);
  }
  return shape;
}

// Colours the graph greedily in a random order, then takes vertices out while a witness is left.
std::optional<Witness> random_minimal_witness(const Graph& graph, Problem problem, int k,
                                              Random& random) {
  Coloring coloring(graph.n());
  const auto seen_by = [&](Vertex v) {
    ColorList seen = 0;
    for (const Vertex u : graph.neighbors(v)) seen |= ColorList{1} << coloring[u] >> 1;
    return seen;
  };
  for (const Vertex v : shuffled_vertices(graph.n(), random)) {
    int color = std::countr_one(seen_by(v)) + 1;
    // For ∂Γ a vertex may skip a colour.
    if (!all_dominate(problem) && random.below(4) == 0)
      color += std::countr_one(seen_by(v) >> color) + 1;
    coloring[v] = color <= k ? color : 0;
  }
  std::vector<Vertex> colored = shuffled_vertices(graph.n(), random);
  const auto holds = [&] {
    ColorList led = 0;
    for (const Vertex v : colored) {
      if (coloring[v] == 0) continue;
      const bool dominates = std::countr_one(seen_by(v)) + 1 >= coloring[v];
      if (dominates) led |= ColorList{1} << (coloring[v] - 1);
      if (!dominates && all_dominate(problem)) return false;
    }
    return led == colors_up_to(k);
  };
  if (!holds()) return std::nullopt;
  for (std::size_t before = 0; std::exchange(before, colored.size()) != colored.size();) {
    for (const Vertex v : colored) {
      const int color = std::exchange(coloring[v], 0);
      if (!holds()) coloring[v] = color;
    }
    std::erase_if(colored, [&](Vertex v) { return coloring[v] == 0; });
  }
  Witness witness{std::vector<std::vector<Vertex>>(k)};
  for (const Vertex v : colored) witness.classes[coloring[v] - 1].push_back(v);
  return witness;
}

Visit walk_piece(Walk& walk, Piece piece, int threads, Walk::Tally& tally) {
  const Execution execution{threads};
  TreePass pass(execution, piece);
  return walk.run(pass, tally);
}

void check_witnesses_are_reached(Problem problem, int k, Vertex n, double degree, int count) {
  int found = 0;
  for (std::uint64_t seed = 0; found < count; ++seed) {
    Random random(stream_seed(n, seed));
    const Graph graph = gnp(n, degree / n, random);
    const auto witness = random_minimal_witness(graph, problem, k, random);
    if (!witness) continue;
    ++found;
    const WitnessShape shape = shape_of(graph, problem, k, seed % 2 == 0);
    const WantingMethod method{shape, *witness};
    Walk walk(method, shape, true, std::pmr::get_default_resource());
    Walk::Tally tally;
    INFO(row_of(problem).name << ", k " << k << ", n " << n << ", seed " << seed);
    REQUIRE(walk_piece(walk, {}, 1, tally) == Visit::hit);
  }
}

}  // namespace

TEST_CASE("some leaf is right for each minimal witness, with lean sets") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (int k = 2; k <= 6; ++k) {
    check_witnesses_are_reached(problem, k, 9, k, 40);
    check_witnesses_are_reached(problem, k, 20, k, 40);
  }
}

TEST_CASE("some leaf is right for each minimal witness, where lean sets are too many to list") {
  check_witnesses_are_reached(Problem::grundy, 6, 60, 12, 6);
  check_witnesses_are_reached(Problem::grundy, 7, 45, 10, 6);
  check_witnesses_are_reached(Problem::partial, 7, 36, 10, 6);
}

TEST_CASE("some leaf is right for each minimal witness, with splitters") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  check_witnesses_are_reached(problem, 2, 200, 2, 10);
  check_witnesses_are_reached(problem, 3, 150, 30, 10);
  check_witnesses_are_reached(problem, 4, 150, 30, 6);
}

TEST_CASE("a splitter's stepped values are those of its functions") {
  std::array<int, 3> with_stages{};
  for (const std::uint32_t n : {1, 2, 9, 50, 121, 700, 5000}) {
    for (const auto& [a, b] : {std::pair{1U, 1U}, {1, 4}, {2, 2}, {3, 3}}) {
      const Splitter splitter = CoverFreeFamily(n, a, b).splitter();
      const auto [first, second] = splitter[0].stages;
      ++with_stages[(first.digits > 1 ? 1 : 0) + (second.digits > 1 ? 1 : 0)];
      for (std::uint64_t index = 0; index < splitter.size(); ++index) {
        const Splitter::Function function = splitter[index];
        Splitter::FirstValues values(function);
        std::uint32_t agreed = 0;
        while (agreed < n && function.second(values.next()) == function(agreed)) ++agreed;
        REQUIRE(agreed == n);
      }
    }
  }
  CHECK(std::ranges::min(with_stages) > 0);
}

TEST_CASE("the walk meets each member of a family with a splitter once") {
  // Several batches for each function, or several functions in each batch, of one stage or two.
  const auto [n, lower, top, stages] = GENERATE(table<Vertex, std::uint64_t, std::uint64_t, int>(
      {{200, 4, 3, 1}, {169, 2, 3, 1}, {200, 2, 3, 2}, {2000, 2, 2, 2}}));
  Random random(1);
  const Graph graph = random_tree(n, random);
  const WitnessShape shape{graph, std::vector(n, colors_up_to(2)), {lower, top}};
  const CoverFreeFamily family = shape.family(2, n);
  REQUIRE((!family.has_all_sets() && (family.unions() > kLanes) == (lower == 4)));
  REQUIRE((family.splitter()[0].stages[1].digits > 1) == (stages == 2));
  std::uint64_t sum = 0;
  for (std::uint64_t member = 0; member < family.size(); ++member) {
    std::vector<std::uint32_t> buckets;
    family.append_union(member % family.unions(), buckets);
    const Splitter::Function bucket_of = family.splitter()[member / family.unions()];
    Coloring coloring;
    for (Vertex v = 0; v < n; ++v)
      coloring.push_back(std::ranges::count(buckets, bucket_of(v)) > 0 ? 2 : 1);
    sum += hash_of(coloring);
  }
  const WantingMethod method{shape};
  Walk walk(method, shape, false, std::pmr::get_default_resource());
  Walk::Tally tally;
  REQUIRE(walk_piece(walk, {}, 2, tally) == Visit::miss);
  CHECK(tally.whole_colorings == family.size());
  CHECK(tally.counters.sum == sum);
}

TEST_CASE("the pieces have each whole colouring once, on any threads") {
  for (const auto& [problem, k, n, m] : {std::tuple{Problem::grundy, 2, 30U, 40U},
                                         {Problem::grundy, 5, 12U, 34U},
                                         {Problem::partial, 4, 14U, 30U},
                                         {Problem::partial, 3, 40U, 80U}}) {
    Random random(n);
    const Graph graph = gnm(n, m, random);
    const WitnessShape shape = shape_of(graph, problem, k, false);
    const WantingMethod method{shape};
    Walk walk(method, shape, false, std::pmr::get_default_resource());
    Walk::Tally whole;
    REQUIRE(walk_piece(walk, {}, 1, whole) == Visit::miss);
    REQUIRE(whole.whole_colorings > 0);
    CHECK(std::log10(whole.whole_colorings) <= walk.size_log10());
    CHECK(whole.settled == Approx(1));
    for (const std::uint64_t count : {2, 7}) {
      INFO("n " << n << ", " << count << " pieces");
      Walk::Tally sum;
      std::vector<std::uint64_t> fingerprints;
      for (std::uint64_t index = 0; index < count; ++index) {
        Walk::Tally tally;
        REQUIRE(walk_piece(walk, {index, count}, 1 + static_cast<int>(index % 3), tally) ==
                Visit::miss);
        fingerprints.push_back(tally.fingerprint);
        if (whole.whole_colorings > 5000)
          CHECK(tally.whole_colorings * count < 1.5 * whole.whole_colorings);
        sum += tally;
      }
      CHECK(sum.whole_colorings == whole.whole_colorings);
      CHECK(sum.counters.sum == whole.counters.sum);
      CHECK(std::ranges::min(fingerprints) == std::ranges::max(fingerprints));
    }
  }
}

TEST_CASE("a sample's estimate of the colourings is unbiased") {
  Random random(1);
  const Graph graph = gnm(13, 28, random);
  const WitnessShape shape = shape_of(graph, Problem::partial, 4, true);
  const WantingMethod method{shape};
  Walk walk(method, shape, false, std::pmr::get_default_resource());
  Walk::Tally whole;
  REQUIRE(walk_piece(walk, {}, 1, whole) == Visit::miss);

  constexpr int kSamples = 3000;
  const Execution execution;
  SampleWidths widths(shape.k());
  long double sum = 0;
  for (int seed = 0; seed < kSamples; ++seed) {
    TreePass pass(execution, widths, mix(seed));
    Walk::Tally tally;
    walk.run(pass, tally);
    sum += tally.colorings + tally.left_out.colorings;
  }
  CHECK(sum / kSamples == Approx(whole.colorings).epsilon(0.06));
}

}  // namespace grundy
