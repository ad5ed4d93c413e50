#include "tests/bench/tables.h"

#include <algorithm>
#include <cstdio>
#include <map>
#include <utility>
#include <vector>

namespace phasor::test {
namespace {

struct Timing {
  std::string name;
  std::vector<double> milliseconds = {};
};

std::vector<Timing> timings;  // In the order of registration.

class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      std::ranges::find(timings, run.run_name.function_name, &Timing::name)
          ->milliseconds.push_back(run.GetAdjustedRealTime());
    }
  }
};

struct Table {
  std::string title;
  std::vector<std::string> columns = {};
  std::vector<std::string> contenders = {};
  std::map<std::pair<std::string, std::string>, double> cells = {};
};

void append_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

std::vector<Table> tabulate(double rank) {
  std::vector<Table> tables;
  for (auto& [name, times] : timings) {
    if (times.empty()) continue;
    std::ranges::sort(times);
    const std::size_t last = name.rfind('/');
    const std::size_t middle = name.rfind('/', last - 1);
    const std::string column = name.substr(middle + 1, last - middle - 1);
    if (tables.empty() || tables.back().title != name.substr(0, middle))
      tables.push_back({name.substr(0, middle)});
    append_once(tables.back().columns, column);
    append_once(tables.back().contenders, name.substr(last + 1));
    tables.back().cells[{name.substr(last + 1), column}] =
        times[static_cast<std::size_t>(rank * (times.size() - 1))];
  }
  return tables;
}

void print(Table table, const std::string& peer) {
  std::printf("\n| %s, in ms |", table.title.c_str());
  for (const std::string& column : table.columns) std::printf(" %s |", column.c_str());
  std::printf("\n| --- |");
  for (std::size_t i = 0; i < table.columns.size(); ++i) std::printf(" ---: |");
  for (const std::string& contender : table.contenders) {
    std::printf("\n| %s |", contender.c_str());
    for (const std::string& column : table.columns) {
      const double time = table.cells[{contender, column}];
      const double peer_time = table.cells[{peer, column}];
      if (time > 0) std::printf(" %.*f", time < 10 ? 1 : 0, time);
      if (time > 0 && peer_time > 0 && contender != peer) std::printf(" (%.1f×)", peer_time / time);
      std::printf(" |");
    }
  }
  std::printf("\n");
}

}  // namespace

void register_timing(const std::string& name, const std::function<void(benchmark::State&)>& run) {
  timings.push_back({name});
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns what it registers.
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Iterations(1)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

int run_timings(int argc, char** argv, const Method& method) {
  std::string repeat = "--benchmark_repetitions=" + std::to_string(method.repetitions);
  std::string shuffle =
      std::string("--benchmark_enable_random_interleaving=") + (method.shuffled ? "true" : "false");
  std::vector<char*> arguments(argv, argv + argc);
  arguments.insert(arguments.begin() + 1, {repeat.data(), shuffle.data()});
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;

  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  for (const Table& table : tabulate(method.rank)) print(table, method.peer);
  return 0;
}

}  // namespace phasor::test
