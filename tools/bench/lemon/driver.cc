// Runs one LEMON algorithm on a graph and prints "VALUE SECONDS", or "stopped".
//
//   driver cut|arborescence|undirected FILE ROOT COLUMN LIMIT
//
// FILE has one arc a line: integers apart by commas or spaces, the tail and head
// first, under an optional header. COLUMN, from 1, holds the capacity or cost; 0
// makes it 1. The algorithm is timed, and stopped after LIMIT seconds. The time of
// the undirected cut, which has no use for ROOT, includes building its graph.
#include <lemon/hao_orlin.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>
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
#include <utility>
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

static int countNodes(const std::vector<Row>& rows) {
  int nodes = 0;
  for (Row row : rows) nodes = std::max({nodes, row.tail + 1, row.head + 1});
  return nodes;
}

static void build(std::vector<Row> rows, Graph& graph, Numbers& numbers) {
  std::stable_sort(rows.begin(), rows.end(), [](Row a, Row b) { return a.tail < b.tail; });
  std::vector<std::pair<int, int>> arcs;
  for (Row row : rows) arcs.emplace_back(row.tail, row.head);
  graph.build(countNodes(rows), arcs.begin(), arcs.end());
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

static long long undirected(std::vector<Row> rows) {
  using Links = lemon::SmartGraph;
  Links graph;
  int nodes = countNodes(rows);
  graph.reserveNode(nodes);
  graph.reserveEdge(rows.size());
  while (nodes-- > 0) graph.addNode();
  for (Row row : rows) graph.addEdge(graph.nodeFromId(row.tail), graph.nodeFromId(row.head));
  Links::EdgeMap<long long> capacity(graph);
  for (size_t e = 0; e < rows.size(); e++) capacity[graph.edgeFromId(e)] = rows[e].number;
  rows = std::vector<Row>();
  lemon::NagamochiIbaraki<Links, Links::EdgeMap<long long>> solver(graph, capacity);
  solver.run();
  return solver.minCutValue();
}

template <typename Solve>
static void report(int limit, Solve solve) {
  std::signal(SIGALRM, [](int) { _exit(write(STDOUT_FILENO, "stopped\n", 8) != 8); });
  alarm(limit);
  auto start = std::chrono::steady_clock::now();
  long long value = solve();
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  alarm(0);
  std::printf("%lld %.6f\n", value, took.count());
}

int main(int argc, char** argv) {
  std::ifstream file(argc == 6 ? argv[2] : "");
  if (!file) {
    std::fputs("usage: driver cut|arborescence|undirected FILE ROOT COLUMN LIMIT\n", stderr);
    return 2;
  }
  std::string algorithm = argv[1];
  int root = std::atoi(argv[3]), limit = std::atoi(argv[5]);
  std::vector<Row> rows = read(file, std::atoi(argv[4]));
  if (algorithm == "undirected") {
    report(limit, [&] { return undirected(std::move(rows)); });
    return 0;
  }
  Graph graph;
  Numbers numbers(graph);
  build(std::move(rows), graph, numbers);
  report(limit, [&] { return (algorithm == "cut" ? cut : arborescence)(graph, numbers, graph.node(root)); });
}
