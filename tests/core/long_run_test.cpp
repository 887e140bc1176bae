#include <filesystem>
#include <fstream>

#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "stokeslet/trajectory.h"
#include "support.h"

namespace stokeslet {
namespace {

class LongRun : public testing::Test {
 protected:
  LongRun() {
    std::filesystem::remove(path);
    for (const Vec3& center : {Vec3(0, 0, 1.6), Vec3(1, 0.3, 4)}) {
      bodies.push_back(withMotion(makeSphere(1, 1, center), Motion::Free));
      bodies.back().appliedForce.z() = -20;
    }
    options.estimateError = true;
  }
  ~LongRun() override { std::filesystem::remove(path); }

  // With two frames for each unit of time.
  Trajectory runTo(int endTime, const std::string& file, const Progress& progress = {}) {
    TrajectoryOptions timing{1.0 * endTime, 2 * endTime + 1, 1e-4, 200, 0.3,
                             file,          fieldBytes,      true};
    return computeTrajectory(bodies, timing, withWall(Vec3::Zero()), options, {}, progress);
  }

  static void expectSame(const Trajectory& found, const Trajectory& wanted) {
    ASSERT_EQ(found.frames.size(), wanted.frames.size());
    for (int frame = 0; frame < count(wanted.frames); ++frame) {
      const Trajectory::Frame& own = found.frames[frame];
      const Trajectory::Frame& other = wanted.frames[frame];
      EXPECT_LT((own.poses[1].position - other.poses[1].position).norm(), 1e-4);
      EXPECT_LT((netForcesOf(own.contacts, 2) - netForcesOf(other.contacts, 2)).norm(), 0.01);
      EXPECT_LT(relativeError(own.solution.error.ofBody, other.solution.error.ofBody), 0.01);
    }
    EXPECT_LT(relativeError(found.at(4).traction, wanted.at(4).traction), 1e-3);
  }

  std::string bytes() const {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
  }
  void write(const std::string& text) const { std::ofstream(path, std::ios::binary) << text; }

  std::string path = testing::TempDir() + "run" + std::to_string(getpid());
  std::vector<Body> bodies;
  SolveOptions options = within(1e-6, SolverKind::Automatic, Method::Flat);
  double fieldBytes = kInfinity;
};

TEST_F(LongRun, GoesOnFromItsFileAsIfUnbroken) {
  const Trajectory whole = runTo(3, "");
  ASSERT_FALSE(whole.frames[4].contacts.empty());
  runTo(2, path);
  const Trajectory continued = runTo(3, path);
  expectSame(continued, whole);
  EXPECT_LT(continued.solves, whole.solves / 2);
  EXPECT_EQ(continued.warnings, whole.warnings);
  EXPECT_EQ(runTo(3, path).solves, 0);

  // As if it had been killed in the middle of a record.
  write(bytes().substr(0, bytes().size() / 2));
  expectSame(runTo(3, path), whole);
  EXPECT_EQ(runTo(3, path).solves, 0);
}

TEST_F(LongRun, KeepsItsFramesWhenCancelled) {
  const Trajectory run = runTo(3, path, Progress([](double done) { return done < 0.2; }));
  EXPECT_EQ(run.frames.size(), 2U);
  EXPECT_THAT(run.warnings, testing::Contains(testing::HasSubstr("it was cancelled")));
}

TEST_F(LongRun, SolvesAgainForFieldsThatItHasNoRoomFor) {
  const Trajectory whole = runTo(2, "");
  fieldBytes = 80 * 40 * 2;
  const Trajectory lean = runTo(2, "");
  EXPECT_GT(lean.frames[1].solution.traction.size(), 0);
  EXPECT_EQ(lean.frames[2].solution.traction.size() + lean.frames[2].solution.flow.density.size(),
            0);
  expectSame(lean, whole);
}

TEST_F(LongRun, LeavesAloneAFileThatIsNotItsOwn) {
  using testing::HasSubstr;
  const auto refusal = [&] {
    const std::string before = bytes();
    std::string text = errorOf([&] { runTo(1, path); });
    EXPECT_EQ(bytes(), before);
    return text;
  };
  runTo(1, path);
  bodies[1].appliedForce.z() *= 1 + 1e-8;
  EXPECT_THAT(refusal(), HasSubstr("holds a run with another AppliedForce"));
  bodies[1].appliedForce.z() = -20 * (1 + 1e-15);
  std::string damaged = bytes();
  damaged[damaged.size() - 20] ^= 1;
  write(damaged);
  EXPECT_THAT(refusal(), HasSubstr("is damaged after its first"));
  write("solid part");
  EXPECT_THAT(refusal(), HasSubstr("holds something else"));
  EXPECT_THAT(errorOf([&] { runTo(1, path + "/no/folder"); }), HasSubstr("cannot be written"));
  EXPECT_THAT(errorOf([&] { runTo(1, testing::TempDir()); }), HasSubstr("not a plain file"));
}

}  // namespace
}  // namespace stokeslet
