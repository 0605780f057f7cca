// Which episodes a search runs. No strategy or style leads on all graphs, so a few tracks run side
// by side, each an endless series of episodes of one kind, and the track that last raised the
// incumbent gets more of the time. Patience grows along each track, so that no time limit is
// assumed.
#pragma once

#include "grundy/solver/local_search/episodes.hpp"

namespace grundy::local_search {

class Tracks {
 public:
  // The graph has a vertex.
  Tracks(const Graph& graph, Problem problem, std::uint64_t seed, int stream, Incumbent& incumbent);

  // Works for some tens of microseconds.
  void advance();

 private:
  struct Track {
    Steps steps;
    double share;
    double due = 0;  // its work so far, over its share
  };

  Steps open();
  Steps deepen();
  Steps restart();
  Steps rework_top();
  Steps rebuild();
  RepairStyle draw_style();
  Work patience(std::uint64_t units) const;

  const Graph& graph_;
  Problem problem_;
  int stream_;
  Episodes episodes_;
  Steps opening_;
  std::vector<Track> tracks_;
  Track* running_ = nullptr;
  std::int64_t turn_left_ = 0;
  const Track* leader_ = nullptr;
};

}  // namespace grundy::local_search
