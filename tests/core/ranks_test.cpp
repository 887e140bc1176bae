#include <condition_variable>
#include <cstring>
#include <future>
#include <mutex>

#include "base/parallel.h"
#include "meshes.h"
#include "physics/slip.h"
#include "stokeslet/solver.h"
#include "support.h"

namespace stokeslet {
namespace {

// Ranks as threads, so that the core is tested without MPI.
class ThreadRank : public Communicator {
 public:
  struct Meeting {
    std::vector<std::string> arriving;
    std::vector<std::string> complete;
    int waiting = 0;
    int round = 0;
    std::mutex mutex;
    std::condition_variable over;
  };

  ThreadRank(Meeting& meeting, int rank) : meeting_(meeting), rank_(rank) {}
  int rank() const override { return rank_; }
  int size() const override { return count(meeting_.arriving); }
  int ranksOnNode() const override { return size(); }

  std::vector<std::string> gather(const std::string& mine) override {
    std::unique_lock lock(meeting_.mutex);
    meeting_.arriving[rank_] = mine;
    const int round = meeting_.round;
    if (++meeting_.waiting == size()) {
      meeting_.complete = meeting_.arriving;
      meeting_.waiting = 0;
      ++meeting_.round;
      meeting_.over.notify_all();
    }
    meeting_.over.wait(lock, [&] { return meeting_.round != round; });
    return meeting_.complete;
  }

  void sum(double* values, Index size) override {
    Eigen::Map<Eigen::VectorXd> total(values, size);
    const auto parts = gather({reinterpret_cast<char*>(values), sizeof(double) * size});
    total.setZero();
    Eigen::VectorXd part(size);
    for (const std::string& bytes : parts) {
      std::memcpy(part.data(), bytes.data(), bytes.size());
      total += part;
    }
  }

 private:
  Meeting& meeting_;
  int rank_;
};

template <class Job>
auto onRanks(int size, const Job& job) {
  ThreadRank::Meeting meeting{std::vector<std::string>(size)};
  std::vector<std::future<decltype(job(Ranks()))>> running;
  running.reserve(size);
  for (int rank = 0; rank < size; ++rank) {
    running.push_back(std::async(std::launch::async, [&, rank] {
      setThreadCount(1);
      return job(Ranks(std::make_shared<ThreadRank>(meeting, rank)));
    }));
  }
  std::vector<decltype(job(Ranks()))> results;
  results.reserve(size);
  for (auto& one : running) results.push_back(one.get());
  return results;
}

TEST(Ranks, GiveTheSerialAnswerAndEachHoldsItsShare) {
  Body swimmer = withMotion(makeSphere(6), Motion::Free);
  swimmer.surfaceVelocity = squirmerSlip(swimmer, {});
  const std::vector<Body> bodies{swimmer, Body(makeBox({1, 1, 2}, 0.2, 1, {3, 0, 0}))};
  Fluid fluid;
  fluid.wall.emplace(Vec3(0, 0, -1.5), Vec3::UnitZ());
  for (SolveOptions chosen : {within(1e-4, SolverKind::IterativeFast),
                              within(1e-4, SolverKind::IterativeFast, Method::Flat),
                              within(1e-4, SolverKind::IterativeDense, Method::Flat)}) {
    const auto job = [&](const Ranks& ranks) {
      SolveOptions options = chosen;
      options.estimateError = true;
      options.ranks = ranks;
      const Solution solution = solve(bodies, fluid, options);
      return std::pair(solution, FlowField(solution.flow, Fields::Pressure, 1e-4, ranks)
                                     .sample(scatteredPoints(700, 0, 4)));
    };
    const auto [wanted, wantedSamples] = job({});
    for (const auto& [found, samples] : onRanks(3, job)) {
      EXPECT_LT(relativeError(found.traction, wanted.traction), 1e-9);
      EXPECT_LT(relativeError(found.error.ofBody, wanted.error.ofBody), 1e-9);
      EXPECT_LT(found.report.bytes, 0.45 * wanted.report.bytes);
      EXPECT_EQ(samples.insideBody, wantedSamples.insideBody);
      for (int i = 0; i < 700; i += 7)
        EXPECT_NEAR(samples.values[i].pressure, wantedSamples.values[i].pressure, 1e-8);
    }
  }
}

TEST(Ranks, ShareCurvedCells) {
  const auto job = [&](const Ranks& ranks) {
    SolveOptions options = within(1e-4, SolverKind::IterativeFast, Method::Curved);
    options.ranks = ranks;
    return solveToAccuracy({Body(cadCube())}, {0.01}, withWall({0, 0, -1}), options).result;
  };
  const Solution wanted = job({});
  for (const Solution& found : onRanks(2, job)) {
    EXPECT_LT(relativeError(found.loads[0].force, wanted.loads[0].force), 1e-9);
    EXPECT_LT(found.report.bytes, 0.7 * wanted.report.bytes);
  }
}

TEST(Ranks, SolveBodiesThatTouch) {
  const auto job = [&](const Ranks& ranks) {
    SolveOptions options = within(1e-4, SolverKind::IterativeFast, Method::Flat);
    options.ranks = ranks;
    return solve({withMotion(makeBox({2, 2, 1}, 0.4, 0, {0, 0, 0.5}), Motion::Fixed),
                  withMotion(makeSphere(4, 1, {0, 0, 2}), Motion::Fixed),
                  Body(makeSphere(2, 1, {3, 0, 2}))},
                 withWall(Vec3::Zero()), options)
        .traction;
  };
  const Vectors wanted = job({});
  for (const Vectors& found : onRanks(2, job)) EXPECT_LT(relativeError(found, wanted), 1e-8);
}

TEST(Ranks, SortTheTreeThatOneWould) {
  const Vectors points = scatteredPoints(1001, 0, 4);
  const auto order = [&](const Ranks& ranks) { return Bisection(points, 64, kLanes, ranks).order; };
  for (const int size : {2, 3, 20}) EXPECT_THAT(onRanks(size, order), testing::Each(order({})));
}

// The first use of a few targets is divided by triangles, the next by targets.
TEST(Ranks, GiveTheSerialDirectSumHoweverTheyDivideAField) {
  const TriangleMesh mesh = makeSphere(21);
  const Vectors densities = mesh.atCorners(crossMatrix({1, 2, 3}) * mesh.points);
  const Vectors targets = scatteredPoints(300, 0, 2);
  const KernelSettings settings(0, 1e-4);
  const LayerField alone(mesh, densities, settings);
  Vectors wanted(3, targets.cols());
  for (Index i = 0; i < targets.cols(); ++i) wanted.col(i) = alone.at(targets.col(i)).velocity;
  const auto errors = [&](const Ranks& ranks) {
    const LayerField field(mesh, densities, settings, ranks);
    std::vector<double> result;
    for (const Summation summation : {Summation::Direct, Summation::Direct, Summation::Tree}) {
      const std::vector<FieldValue> values = field.atEach(targets, {}, summation);
      Vectors found(3, targets.cols());
      for (Index i = 0; i < targets.cols(); ++i) found.col(i) = values[i].velocity;
      result.push_back(relativeError(found, wanted));
    }
    return result;
  };
  using testing::Lt;
  for (const int size : {1, 2, 3}) {
    EXPECT_THAT(onRanks(size, errors),
                testing::Each(testing::ElementsAre(Lt(1e-12), Lt(1e-12), Lt(1e-4))));
  }
}

TEST(Ranks, MayOutnumberTheLeaves) {
  const auto drag = [](const Ranks& ranks) {
    SolveOptions options = within(1e-6, SolverKind::IterativeFast);
    options.ranks = ranks;
    return solve({Body(makeSphere(2))}, {}, options).loads[0].force.x();
  };
  EXPECT_THAT(onRanks(7, drag), testing::Each(testing::DoubleNear(drag({}), 1e-9)));
}

TEST(Ranks, AllLearnOfAFailureOnOne) {
  const auto job = [](const Ranks& ranks) -> std::string {
    SolveOptions options = asPublished();
    options.ranks = ranks;
    try {
      solve({Body(makeSphere(6))}, {}, options, Progress([&](double fraction) {
              if (ranks.rank() == 1 && fraction > 0.5) throw InputError("Here.");
              return true;
            }));
      ranks.succeed();
      return "no error";
    } catch (const RankFailure& failure) {
      return failure.what();
    } catch (const InputError& error) {
      return ranks.fail(error.what());
    }
  };
  EXPECT_THAT(onRanks(3, job), testing::Each("On rank 1: Here."));
}

TEST(Ranks, ThatPartWaysFailRatherThanHang) {
  const auto job = [](const Ranks& ranks) {
    return errorOf<RankFailure>([&] { ranks.rank() == 0 ? ranks.succeed() : void(ranks.each(1)); });
  };
  EXPECT_THAT(onRanks(2, job), testing::Each(testing::HasSubstr("different paths")));
}

}  // namespace
}  // namespace stokeslet
