#include "scene/suspension/reference_body.h"

#include <numeric>

#include "base/parallel.h"
#include "physics/linear_motions.h"
#include "system/free_bodies.h"

namespace stokeslet {
namespace {

class KnownProbe : public SurfaceProbe {
 public:
  explicit KnownProbe(std::function<Vectors(const Vectors&)> answer) : answer_(std::move(answer)) {}

  Vectors at(const Flow& /*flow*/, const Vectors& places, double /*tolerance*/,
             const Progress& /*progress*/) override {
    return answer_(places);
  }

 private:
  std::function<Vectors(const Vectors&)> answer_;
};

// Adds the matrix times some vectors, on all threads.
void addProducts(const Eigen::MatrixXd& matrix, const MatrixView& vectors,
                 Eigen::Ref<Eigen::MatrixXd> sums) {
  constexpr Index kColumns = 64;
  constexpr Index kRows = 256;
  const Index bands = (matrix.rows() + kRows - 1) / kRows;
  parallelFor(bands * ((vectors.cols() + kColumns - 1) / kColumns), [&](Index task) {
    const Index row = task % bands * kRows;
    const Index column = task / bands * kColumns;
    const Index rows = std::min(kRows, matrix.rows() - row);
    const Index columns = std::min(kColumns, vectors.cols() - column);
    multiplyAdd(1, matrix.middleRows(row, rows), vectors.middleCols(column, columns),
                sums.block(row, column, rows, columns));
  });
}

Eigen::MatrixXd matrixToPlaces(const BlockSource& source, const Vectors& places) {
  const ColumnSet columns = source.allColumns();
  std::vector<int> numbers(places.cols());
  std::iota(numbers.begin(), numbers.end(), 0);
  Eigen::MatrixXd matrix(places.size(), source.discretization().unknowns());
  parallelRanges(places.cols(), kLanes, [&](Index begin, Index end) {
    const int used = static_cast<int>(end - begin);
    BlockRow blocks;
    source.fill({makePointTile(places, &numbers[begin], used), used}, columns, blocks);
    for (Index c = 0; c < count(columns.nodes); ++c) {
      for (int lane = 0; lane < used; ++lane)
        matrix.block<3, 3>(3 * (begin + lane), 3 * c) = blocks.at(c, lane);
    }
  });
  return matrix;
}

// Each MPI rank sets up every reference body by itself, and only a large one is solved iteratively.
Numerics ofIsolatedBody(Numerics numerics) {
  numerics.ranks = {};
  numerics.solver = SolverKind::Iterative;
  return numerics;
}

Eigen::MatrixXd loadReadingsOf(const Discretization& discretization) {
  const FreeBodies alone(std::vector(1, std::vector{0}));
  const Constraints constraints(discretization, {&alone});
  const Eigen::MatrixXd readings = constraints.functionals.transpose();
  return constraints.rowsOf(FreeBodies::kName, readings).transpose();
}

}  // namespace

ReferenceBody::ReferenceBody(std::shared_ptr<const CombinedSurface> combined, double regularization,
                             const Numerics& numerics, double uses, bool isReused)
    : SetUp(std::move(combined), {1, regularization}, ofIsolatedBody(numerics)),
      isReused_(isReused),
      shells_(*discretization()),
      rigidMotions_(unitMotions(*discretization(), 0, surface().bodies()[0].centroid).leftCols(6)),
      loadReadings_(loadReadingsOf(*discretization())) {
  colliders();
  // Factoring has a one-time cost cubic in the node count, and saves a few products at each use.
  const int nodes = discretization()->nodeCount();
  isFactored_ = nodes <= 250 || (nodes <= 1200 && 50 * uses >= nodes);
  checksByMatrix_ = isFactored_ && uses >= 4;
}

BlockSource ReferenceBody::sourceFor(double tolerance) {
  return {discretization(), fluid().regularization, tolerance};
}

void ReferenceBody::prepare(const Progress& progress) {
  if (!isFactored_) solver(progress);
  if (hasSolver() || roughFactors_ || inverse_.size() > 0) return;
  const double tolerance = numerics().usedTolerance();
  // For a large body, keep single-precision LU factors: inversion would take four times as long,
  // and every MPI rank may hold every reference body.
  if (tolerance >= 1e-5 && unknowns() > 750)
    return roughFactors_.emplace(sourceFor(tolerance), progress).narrow();
  Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(unknowns(), unknowns());
  inverse_ = DirectSolver(sourceFor(tolerance), progress).guess(shells_, identity);
}

void ReferenceBody::guess(Eigen::Ref<Eigen::MatrixXd> velocities,
                          Eigen::Ref<Eigen::MatrixXd> densities) {
  if (roughFactors_) {
    const Index share = (velocities.cols() + threadCount() - 1) / threadCount();
    parallelRanges(velocities.cols(), std::clamp<Index>(share, 8, 128),
                   [&](Index begin, Index end) {
                     Eigen::MatrixXd some = velocities.middleCols(begin, end - begin);
                     densities.middleCols(begin, end - begin) = roughFactors_->guess(shells_, some);
                   });
    return;
  }
  if (isFactored_) {
    densities.setZero();
    addProducts(inverse_, velocities, densities);
    return;
  }
  if (velocities.isZero(0)) {
    densities.setZero();
    return;
  }
  Eigen::MatrixXd missed = velocities;
  densities = solver({})->guess(shells_, missed);
  velocities -= missed;
}

const Eigen::MatrixXd& ReferenceBody::rigidDensities() {
  if (rigidDensities_.size() > 0) return rigidDensities_;
  if (!isFactored_)
    return rigidDensities_ =
               solver({})
                   ->solve(shells_, rigidMotions_, Eigen::MatrixXd::Zero(shells_.size(), 6), {})
                   .densities;
  Eigen::MatrixXd velocities = rigidMotions_;
  Eigen::MatrixXd densities(unknowns(), 6);
  guess(velocities, densities);
  return rigidDensities_ = std::move(densities);
}

std::shared_ptr<const ProxyTree> ReferenceBody::proxyTree(Places places, double tolerance) {
  const auto found = proxyTrees_.find({places, tolerance});
  if (found != proxyTrees_.end()) return found->second;
  const Vectors targets = places == Places::Nodes    ? discretization()->nodes()
                          : places == Places::Checks ? checks()
                                                     : tractionSolver().interiorSamplePoints();
  auto made = std::make_shared<const ProxyTree>(
      sourceFor(tolerance), targets, places == Places::Deep ? Fields::Pressure : Fields::Velocity);
  if (isReused_) proxyTrees_[{places, tolerance}] = made;
  return made;
}

const Vectors& ReferenceBody::checks() {
  if (checks_.size() > 0) return checks_;
  residualsWith([&](const Vectors& places) { return checks_ = places; },
                {discretization(), {}, discretization()->nodes(), {{}}},
                Vectors::Zero(3, surface().mesh().pointCount()));
  return checks_;
}

void ReferenceBody::addVelocitiesAtChecks(const MatrixView& densities, double tolerance,
                                          Eigen::Ref<Eigen::MatrixXd> velocities) {
  checks();
  if (checksByMatrix_) {
    // Every MPI rank holds every reference body, so the matrix is cached only if it is small.
    // Otherwise it is built and applied in bands of rows.
    constexpr Index kMostEntries = 2000000;
    const BlockSource source = sourceFor(numerics().usedTolerance());
    if (isReused_ && checks_.size() * unknowns() <= kMostEntries) {
      if (toChecks_.size() == 0) toChecks_ = matrixToPlaces(source, checks_);
      return addProducts(toChecks_, densities, velocities);
    }
    const Index band = Index{4} * kLanes * threadCount();
    for (Index first = 0; first < checks_.cols(); first += band) {
      const Index size = std::min(band, checks_.cols() - first);
      addProducts(matrixToPlaces(source, checks_.middleCols(first, size)), densities,
                  velocities.middleRows(3 * first, 3 * size));
    }
    return;
  }
  // An isolated body's densities span a small subspace, so the first few are kept as an orthonormal
  // basis, together with their velocities.
  constexpr std::size_t kKept = 12;
  for (Index j = 0; j < densities.cols(); ++j) {
    Eigen::VectorXd rest = densities.col(j);
    for (const auto& [density, image] : checked_) {
      const double amount = density.dot(rest);
      rest -= amount * density;
      velocities.col(j) += amount * image;
    }
    const double size = rest.norm();
    if (size <= 1e-3 * tolerance * densities.col(j).norm()) continue;
    const Flow flow{
        discretization(), fluid(), rest.reshaped(3, discretization()->nodeCount()), {{}}};
    const Eigen::VectorXd image = SurfaceVelocities().at(flow, checks_, tolerance, {}).reshaped();
    velocities.col(j) += image;
    if (checked_.size() < kKept) checked_.emplace_back(rest / size, image / size);
  }
}

Residuals ReferenceBody::residualsWith(const std::function<Vectors(const Vectors&)>& velocitiesAt,
                                       const Flow& flow, const Vectors& velocity) {
  KnownProbe probe(velocitiesAt);
  // All copies must have the same check points. They include the nodes if the tolerance is loose.
  return residualsBy(probe, flow, velocity, numerics().usedTolerance() > 1e-4 ? 1 : 0, {});
}

Residuals ReferenceBody::residualsFrom(const Vectors& found, const Flow& flow,
                                       const Vectors& velocity) {
  return residualsWith([&](const Vectors& /*places*/) { return found; }, flow, velocity);
}

void ReferenceBody::forgetSolver() {
  SetUp::forgetSolver();
  proxyTrees_.clear();
  inverse_ = toChecks_ = Eigen::MatrixXd();
  roughFactors_.reset();
}

double ReferenceBody::bytes() const {
  return 8.0 * static_cast<double>(inverse_.size() + toChecks_.size()) +
         (roughFactors_ ? 4.0 * static_cast<double>(unknowns() * unknowns()) : 0);
}

}  // namespace stokeslet
