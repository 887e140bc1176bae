#include "stokeslet/adapt/refinement.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

namespace stokeslet {
namespace {

// The bodies' meshes as they are refined.
class RefinedBodies {
 public:
  RefinedBodies(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start)
      : original_(bodies), current_(bodies), start_(std::move(start)) {
    for (const RepairedMesh& part : start_->parts) {
      editors_.emplace_back(part.mesh, kFeatureAngle);
      meshes_.push_back({part.mesh});
    }
  }

  const std::vector<Body>& current() const { return current_; }
  const std::vector<Remeshed>& meshes() const { return meshes_; }
  int triangleCount() const {
    return std::accumulate(meshes_.begin(), meshes_.end(), 0, [](int sum, const Remeshed& part) {
      return sum + part.mesh.triangleCount();
    });
  }

  // Halves the triangles that hold most of the error, as far as `room` more triangles allow.
  void refine(const Eigen::VectorXd& shares, int room) {
    std::vector<int> ranked(shares.size());
    std::iota(ranked.begin(), ranked.end(), 0);
    std::stable_sort(ranked.begin(), ranked.end(),
                     [&](int a, int b) { return shares[a] > shares[b]; });
    std::vector<std::set<MeshEditor::Edge>> chosen(editors_.size());
    double wanted = 0.85 * shares.sum();
    double last = 0;
    for (int t : ranked) {
      // Ties go together, so that a symmetric mesh stays so.
      if (room < 6 || (wanted <= 0 && shares[t] < 0.97 * last)) break;
      if (wanted > 0) last = shares[t];
      wanted -= shares[t];
      int input = 0;
      for (; t >= meshes_[input].mesh.triangleCount(); ++input)
        t -= meshes_[input].mesh.triangleCount();
      const TriangleMesh& mesh = meshes_[input].mesh;
      for (int k = 0; k < 3; ++k) {
        if (mesh.edgeLength(t, k) < 0.55 * mesh.longestEdge(t)) continue;
        if (chosen[input]
                .insert(std::minmax(mesh.triangles(k, t), mesh.triangles((k + 1) % 3, t)))
                .second)
          room -= 2;
      }
    }
    for (int i = 0; i < count(editors_); ++i) {
      editors_[i].split({chosen[i].begin(), chosen[i].end()});
      editors_[i].flipEdges();
      meshes_[i] = editors_[i].result();
      updateBody(i);
    }
  }

 private:
  void updateBody(int i) {
    Body& body = current_[i];
    body.mesh = meshes_[i].mesh;
    body.rounding = kRounding;
    if (original_[i].surfaceVelocity.cols() != original_[i].mesh.pointCount()) return;
    const SmoothSurface& surface = editors_[i].surface();
    const Vectors velocity = start_->parts[i].carryOver(original_[i].surfaceVelocity);
    const Vectors bulges = surface.bulgesOf(velocity);
    body.surfaceVelocity.resize(3, body.mesh.pointCount());
    for (int p = 0; p < body.mesh.pointCount(); ++p) {
      body.surfaceVelocity.col(p) =
          surface.interpolate(velocity, bulges, meshes_[i].placeOfPoint[p]);
    }
  }

  const std::vector<Body>& original_;
  std::vector<Body> current_;
  std::shared_ptr<const CombinedSurface> start_;
  std::vector<MeshEditor> editors_;
  std::vector<Remeshed> meshes_;
};

double worstOf(const Level& level) { return level.error.ofBody.maxCoeff(); }

// Takes the error to be proportional to its estimate. That is sound if the estimates fall well and
// the last two pairs of meshes point to nearly the same limit.
void extrapolateIfSound(const std::vector<Level>& levels, Refinement& refinement) {
  const int last = count(levels) - 1;
  if (last < 2) return;
  const auto weightAt = [&](int k) {
    return worstOf(levels[k]) / (worstOf(levels[k - 1]) - worstOf(levels[k]));
  };
  const auto limitAt = [&](int k) -> Eigen::MatrixXd {
    return levels[k].figures + weightAt(k) * (levels[k].figures - levels[k - 1].figures);
  };
  for (const int k : {last - 1, last}) {
    if (!(weightAt(k) > 0 && weightAt(k) < 2.5)) return;
  }
  const Level& level = levels[last];
  Eigen::VectorXd drift = (limitAt(last) - limitAt(last - 1)).cwiseAbs().rowwise().maxCoeff();
  if (level.relative)
    drift.array() /= level.figures.rowwise().norm().array().max(std::numeric_limits<double>::min());
  if (!(drift.array() <= 0.25 * level.error.ofBody.array()).all()) return;
  refinement.weight = weightAt(last);
  refinement.estimates = (2 * drift).cwiseMax(0.3 * level.error.ofBody);
}

void validateGoal(const AccuracyGoal& goal) {
  if (!(goal.accuracy >= 1e-6 && goal.accuracy < 1)) {
    throw InputError(message(
        "TargetAccuracy is ", goal.accuracy,
        ". Set it to a fraction from 1e-6 up, such as 0.01, or to 0 for the mesh as it is."));
  }
  requirePositive(goal.maximumTriangles, "MaximumTriangles");
}

}  // namespace

Refinement refineUntil(
    const std::vector<Body>& bodies, const AccuracyGoal& goal,
    const std::function<Level(const std::vector<Body>&, const Progress&)>& solveOn,
    const Progress& progress) {
  validateGoal(goal);
  constexpr int kMostSolves = 25;
  Refinement refinement;
  refinement.start = std::make_shared<CombinedSurface>(combine({bodies.begin(), bodies.end()}));
  RefinedBodies refined(bodies, refinement.start);
  std::vector<Level> levels;
  for (;;) {
    const double done = 1 - std::pow(0.75, refinement.solves++);
    const int triangles = refined.triangleCount();
    const int room = goal.maximumTriangles - triangles;
    const bool canRefine = room > triangles / 4 && refinement.solves < kMostSolves;
    Eigen::VectorXd shares = Eigen::VectorXd::Ones(triangles);
    try {
      levels.push_back(solveOn(refined.current(), progress.part(done, done + 0.25 * (1 - done))));
    } catch (const SolveError& error) {
      if (!levels.empty()) {
        refinement.shortfall = message(
            "Refining stopped with an estimated error of ", 100 * refinement.estimates.maxCoeff(),
            "%, since the next mesh, of ", triangles, " triangles, failed: ", error.what());
        break;
      }
      // A first mesh may be too coarse to solve at all.
      if (!canRefine || triangles > 5000) throw;
      refined.refine(shares, room);
      continue;
    }
    if (refinement.solves > 1) refinement.meshes = refined.meshes();
    const ErrorEstimate& error = levels.back().error;
    refinement.weight = 0;
    refinement.estimates = error.ofBody;
    if (worstOf(levels.back()) > goal.accuracy) extrapolateIfSound(levels, refinement);
    if (refinement.estimates.maxCoeff() <= goal.accuracy) break;
    if (!canRefine) {
      refinement.shortfall =
          message("Refining stopped after ", refinement.solves, " solves, at ", triangles,
                  " triangles, with an estimated error of ", 100 * refinement.estimates.maxCoeff(),
                  "% for a target of ", 100 * goal.accuracy, "%. Raise MaximumTriangles, which is ",
                  goal.maximumTriangles, ", or TargetAccuracy, and keep Regularization at 0.");
      break;
    }
    if (error.share.size() == triangles) shares = error.share;
    refined.refine(shares, room);
  }
  progress.report(1);
  return refinement;
}

}  // namespace stokeslet
