// The step `match`, for a live graph without three independent vertices. All here is in its
// complement, whose vertices are numbered from 0.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "checker/position.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {

class Covers {
 public:
  Covers(Tokens& tokens, const Position& pos, Column at) : in(tokens), number(pos.n, -1) {
    std::vector<int> live;
    for (int v = 0; v < pos.n; ++v) {
      if (!pos.is_live(v)) continue;
      number[v] = n++;
      live.push_back(v);
    }
    apart.resize(n);
    std::vector<int> mark(pos.n, -1);
    for (int v = 0; v < n; ++v) {
      for (const int u : pos.neighbors(live[v])) mark[u] = v;
      for (int u = 0; u < v; ++u) {
        if (mark[live[u]] == v) continue;
        in.spend(apart[u].size() + 1);
        for (const int w : apart[u]) {
          in.require(mark[live[w]] == v, at, "match: three vertices are independent");
        }
        apart[v].push_back(u);
      }
      for (const int u : apart[v]) apart[u].push_back(v);
    }
  }

  // Reads the attempt's number and moves. True if they finish it.
  bool follow(int bound) {
    const Column start = in.here();
    const auto i = in.number("the number of an attempt");
    if (!attempts.contains(i)) attempts[i] = {bound, {{std::vector<Cell>(n), n - bound - 1}}};
    in.require(attempts[i].bound == bound, start, "match: the attempt is for another bound");
    std::vector<State>& stack = attempts[i].stack;
    while (Tokens::is_letter(in.peek())) {
      const Column at = in.here();
      const char move = in.rule();
      in.require(!stack.empty(), at, "match: the attempt is finished");
      in.spend(n);
      if (move == 'b' || move == 'r') {
        const int v = vertex();
        move == 'b' ? branch(stack, v, at) : reduce(stack.back(), v, at);
        continue;
      }
      in.require(move == 'o' || move == 'd', at, "there is no such move");
      move == 'o' ? needless(stack.back(), vertex(), at) : demands(stack.back(), at);
      stack.pop_back();
    }
    return stack.empty();
  }

 private:
  enum class Role : char { open, out, due, paid };
  struct Cell {
    Role role = Role::open;
    bool owed = false;
  };
  struct State {
    std::vector<Cell> cells;
    int pieces;
    bool is(int v, Role role) const { return cells[v].role == role; }
  };
  struct Attempt {
    int bound;
    std::vector<State> stack;
  };

  int vertex() {
    const Column at = in.here();
    const int v = in.vertex(static_cast<int>(number.size()));
    in.require(number[v] >= 0, at, "an earlier step has deleted vertex ", v);
    return number[v];
  }
  int count_around(const State& state, int v, Role role) const {
    return int(std::ranges::count_if(apart[v], [&](int u) { return state.is(u, role); }));
  }
  void leave_out(State& state, int v) const {
    state.cells[v].role = Role::out;
    for (const int u : apart[v]) {
      if (state.is(u, Role::open)) state.cells[u].role = Role::due;
    }
  }

  void branch(std::vector<State>& stack, int v, Column at) const {
    in.require(stack.back().is(v, Role::open), at, "b: the vertex is not open");
    State without = stack.back();
    leave_out(without, v);
    stack.back().cells[v] = {Role::due, true};
    stack.push_back(std::move(without));
  }

  void reduce(State& state, int v, Column at) const {
    const int open = count_around(state, v, Role::open), due = count_around(state, v, Role::due);
    if (state.is(v, Role::open) && (open == 0 || open + due == 1)) return leave_out(state, v);
    in.require(state.is(v, Role::due) && open + due <= 1, at, "r: the vertex has a choice");
    --state.pieces;
    state.cells[v].role = Role::paid;
    for (const int u : apart[v]) {
      if (!state.is(u, Role::out)) state.cells[u].role = Role::paid;
    }
  }

  void needless(const State& state, int v, Column at) const {
    const int spared = count_around(state, v, Role::open) + count_around(state, v, Role::out);
    in.require(state.cells[v].owed && spared == 0, at, "o: the vertex is not owed, or is needed");
  }

  void demands(const State& state, Column at) {
    halves.resize(n);  // of a demand, at each vertex
    for (int v = 0; v < n; ++v) halves[v] = state.is(v, Role::due) ? 2 : 0;
    for (in.expect('('); !in.accept(';');) halves[vertex()] = 0;
    while (!in.accept(')')) {
      const int u = vertex(), v = vertex();
      const bool open = state.is(u, Role::open) && state.is(v, Role::open);
      in.require(open && halves[u] + halves[v] == 0 && std::ranges::binary_search(apart[u], v), at,
                 "d: the pairs must be disjoint links between open vertices");
      halves[u] = halves[v] = 1;
    }
    int pieces = 0;
    for (int root = 0; root < n; ++root) {
      int sum = std::exchange(halves[root], 0);
      for (pending.assign(sum > 0, root); !pending.empty();) {
        const int v = pending.back();
        pending.pop_back();
        in.spend(apart[v].size());
        for (const int u : apart[v]) {
          if (halves[u] > 0) pending.push_back(u);
          sum += std::exchange(halves[u], 0);
        }
      }
      pieces += (sum + 3) / 4;
    }
    in.require(pieces > state.pieces, at, "d: the pieces are enough for these demands");
  }

  Tokens& in;
  int n = 0;
  std::vector<int> number, halves, pending;
  std::vector<std::vector<int>> apart;  // each in increasing order
  std::map<std::int64_t, Attempt> attempts;
};

}  // namespace grundy_check
