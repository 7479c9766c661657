// Runs one LEMON algorithm on a graph and prints "VALUE SECONDS", or "stopped".
//
//   driver cut|arborescence FILE ROOT COLUMN LIMIT
//
// FILE has one arc a line: integers apart by commas or spaces, the tail and head
// first, under an optional header. COLUMN, from 1, holds the capacity or cost; 0
// makes it 1. Only the algorithm is timed, and it is stopped after LIMIT seconds.
#include <lemon/hao_orlin.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/static_graph.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

using Graph = lemon::StaticDigraph;
using Numbers = Graph::ArcMap<long long>;

struct Row {
  int tail, head;
  long long number;
};

static std::vector<Row> read(std::istream& file, size_t column) {
  std::vector<Row> rows;
  std::vector<long long> cells;
  for (std::string line; std::getline(file, line);) {
    cells.clear();
    for (char* at = line.data(); std::isdigit(*at); at += *at != 0) {
      cells.push_back(std::strtoll(at, &at, 10));
    }
    if (!cells.empty()) {
      rows.push_back({int(cells.at(0)), int(cells.at(1)), column ? cells.at(column - 1) : 1});
    }
  }
  return rows;
}

static void build(std::vector<Row> rows, Graph& graph, Numbers& numbers) {
  std::stable_sort(rows.begin(), rows.end(), [](Row a, Row b) { return a.tail < b.tail; });
  std::vector<std::pair<int, int>> arcs;
  int nodes = 0;
  for (Row row : rows) {
    arcs.emplace_back(row.tail, row.head);
    nodes = std::max({nodes, row.tail + 1, row.head + 1});
  }
  graph.build(nodes, arcs.begin(), arcs.end());
  for (size_t a = 0; a < rows.size(); a++) numbers[graph.arc(a)] = rows[a].number;
}

static long long cut(const Graph& graph, const Numbers& capacity, Graph::Node root) {
  lemon::HaoOrlin<Graph, Numbers> solver(graph, capacity);
  solver.init(root);
  solver.calculateOut();
  return solver.minCutValue();
}

static long long arborescence(const Graph& graph, const Numbers& cost, Graph::Node root) {
  lemon::MinCostArborescence<Graph, Numbers> solver(graph, cost);
  solver.run(root);
  return solver.arborescenceCost();
}

int main(int argc, char** argv) {
  std::ifstream file(argc == 6 ? argv[2] : "");
  if (!file) {
    std::fputs("usage: driver cut|arborescence FILE ROOT COLUMN LIMIT\n", stderr);
    return 2;
  }
  Graph graph;
  Numbers numbers(graph);
  build(read(file, std::atoi(argv[4])), graph, numbers);
  auto solve = std::string(argv[1]) == "cut" ? cut : arborescence;

  std::signal(SIGALRM, [](int) { _exit(write(STDOUT_FILENO, "stopped\n", 8) != 8); });
  alarm(std::atoi(argv[5]));
  auto start = std::chrono::steady_clock::now();
  long long value = solve(graph, numbers, graph.node(std::atoi(argv[3])));
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  alarm(0);
  std::printf("%lld %.6f\n", value, took.count());
}
