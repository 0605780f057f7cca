#include "grundy/solver/local_search/layering.hpp"

#include <bit>
#include <cmath>

namespace grundy::local_search {

class Layers {
 public:
  Layers(const Core& core, Random& random, Coloring& coloring)
      : core_(core), random_(random), coloring_(coloring), worth_(core.n()), ranked_(kRanks) {}

  Steps build() {
    coloring_.assign(core_.n(), 0);
    neighbors_.reserve(2 * core_.m());
    const double power = 1.5 + 2 * random_.unit();
    for (Vertex v = 0; v < core_.n(); ++v) {
      left_.push_back(v);
      degrees_.push_back(core_.degree(v));
      neighbors_.insert(neighbors_.end(), core_.neighbors(v).begin(), core_.neighbors(v).end());
      while (worth_of_degree_.size() <= core_.degree(v)) {
        worth_of_degree_.push_back(std::pow(worth_of_degree_.size() + 1, power));
      }
      co_yield core_.degree(v) + 4;
    }
    listed_ = degrees_;
    for (int color = 1; !left_.empty(); ++color) co_yield add_class(color);
  }

 private:
  // Ratios from 1 to 2^64, in 32 steps to each doubling.
  static constexpr int kRanks = 64 * 32;

  std::span<Vertex> neighbors(Vertex v) {
    return {neighbors_.data() + core_.first_arc(v), listed_[v]};
  }

  // By the worth that v would dominate, for its own.
  int rank(Vertex v) {
    float dominated = worth_[v];
    for (const Vertex u : neighbors(v)) dominated += worth_[u];
    const int bits = std::bit_cast<int>(dominated / worth_[v]) - std::bit_cast<int>(1.0F);
    return std::clamp(bits >> 18, 0, kRanks - 1);
  }

  Steps add_class(int color) {
    for (const Vertex v : left_) {
      worth_[v] = worth_of_degree_[degrees_[v]] * static_cast<float>(1 + random_.unit() / 32);
      co_yield 2;
    }
    int top = 0;
    for (const Vertex v : left_) {
      if (listed_[v] > degrees_[v] + degrees_[v] / 4) drop_colored_neighbors(v);
      const int first_rank = rank(v);
      ranked_[first_rank].push_back(v);
      top = std::max(top, first_rank);
      co_yield listed_[v] + 10;
    }
    // Ranks only fall, so one is brought up to date when it comes first.
    for (; top >= 0; --top) {
      for (const Vertex v : ranked_[top]) {
        if (worth_[v] == 0) continue;
        const int now = rank(v);
        now < top ? ranked_[now].push_back(v) : take(v, color);
        co_yield listed_[v] + 10;
      }
      ranked_[top].clear();
      if (ranked_[top].capacity() > 1024) ranked_[top].shrink_to_fit();
    }
    std::erase_if(left_, [&](Vertex v) { return coloring_[v] != 0; });
  }

  void drop_colored_neighbors(Vertex v) {
    const std::span<Vertex> list = neighbors(v);
    listed_[v] = 0;
    for (const Vertex u : list) {
      list[listed_[v]] = u;
      listed_[v] += worth_[u] != 0 ? 1 : 0;
    }
  }

  void take(Vertex v, int color) {
    coloring_[v] = color;
    worth_[v] = 0;
    for (const Vertex u : neighbors(v)) {
      worth_[u] = 0;
      --degrees_[u];
    }
  }

  const Core& core_;
  Random& random_;
  Coloring& coloring_;
  std::vector<Vertex> left_;
  std::vector<Vertex> degrees_;    // within left_
  std::vector<Vertex> neighbors_;  // the core's lists, shortened as vertices leave
  std::vector<Vertex> listed_;     // their lengths
  std::vector<float> worth_of_degree_;
  std::vector<float> worth_;  // 0 once coloured, or dominated by the growing class
  std::vector<std::vector<Vertex>> ranked_;
};

Steps color_in_layers(const Core& core, Random& random, Coloring& coloring) {
  Layers layers(core, random, coloring);
  co_yield layers.build();
}

}  // namespace grundy::local_search
