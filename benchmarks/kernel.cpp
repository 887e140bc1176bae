#include "base/parallel.h"
#include "fmm/block_source.h"
#include "geometry/mesh/combine.h"
#include "harness.h"
#include "kernel/instruction_set.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"

namespace stokeslet {

void benchmarkKernel() {
  const auto discretization =
      std::make_shared<Discretization>(combine({{makeSphere(10)}}).surface, Method::Linear);
  const ColumnSet columns = BlockSource(discretization, 0, 1e-6).allColumns();
  const BlockSource source = BlockSource::closedFormOnly(discretization);
  const auto everyPair = [&] {
    parallelRanges(count(columns.nodes), kLanes, [&](Index begin, Index end) {
      thread_local BlockRow blocks;
      source.fill(&columns.nodes[begin], static_cast<int>(end - begin), columns, blocks);
    });
  };
  const int threads = threadCount();
  double two = kInfinity;
  double one = kInfinity;
  double scalar = kInfinity;
  // The three timings are interleaved, so that other load on the machine slows them equally.
  for (int turn = 0; turn < 8; ++turn) {
    setThreadCount(2);
    two = std::min(two, secondsFor(4, everyPair));
    setThreadCount(1);
    one = std::min(one, secondsFor(2, everyPair));
    const ScopedInstructionSet last(instructionSets().back());
    scalar = std::min(scalar, secondsFor(1, everyPair));
  }
  printSpeedUp("Closed form, 2 million pairs, one thread", one, "compiled scalar", scalar);
  printSpeedUp("The same on two threads", two, "one thread", one);
  setThreadCount(threads);
}

}  // namespace stokeslet
