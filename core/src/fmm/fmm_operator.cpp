#include "fmm/fmm_operator.h"

#include <cmath>
#include <map>
#include <utility>

#include "base/parallel.h"
#include "fmm/far_image_sum.h"
#include "fmm/merged_images.h"

namespace stokeslet {
namespace {

// Scales a leaf size with the skeleton size, which grows as the square of the number of digits.
int scaledByDigits(int size, double accuracy) {
  const double growth = std::pow(std::log(accuracy) / std::log(5e-7), 2);
  return kLanes * std::max(1, static_cast<int>(std::lround(growth * size / kLanes)));
}

}  // namespace

// The interaction lists: for each target cluster, its source clusters grouped by periodic image.
struct FmmOperator::Pairs {
  struct OnImage {
    Vec3 shift;
    std::vector<int> clusters;
  };

  static void add(std::vector<OnImage>& list, const Vec3& shift, int cluster) {
    if (list.empty() || list.back().shift != shift) list.push_back({shift});
    list.back().clusters.push_back(cluster);
  }

  std::vector<std::vector<OnImage>> near;
  std::vector<std::vector<OnImage>> far;
};

FmmOperator::FmmOperator(const BlockSource& source, const Progress& progress)
    : element_(source.discretization().sharedElement()),
      domain_(source.domain()),
      settings_(source.settings()),
      ranks_(source.ranks()),
      sources_(
          element_->cells(),
          element_->cells().bisect(std::max(32, scaledByDigits(64, settings_.accuracy)), ranks_),
          ranks_),
      targets_(source.discretization().nodes(),
               std::max(16, scaledByDigits(16, source.settings().accuracy)),
               scaledByDigits(32, source.settings().accuracy), ranks_),
      inputsOfLeaf_(sources_.clusters().size()),
      farRuns_(targets_.clusters().size()) {
  const Discretization& discretization = source.discretization();
  if (const std::optional<Periods> periods = domain_->periods()) activateImages(*periods);
  const Pairs pairs = findPairs(images_ ? images_->nearShifts() : std::vector<Vec3>{Vec3::Zero()});
  divideTargets(pairs);
  std::vector<const std::vector<int>*> nearClusters;
  std::vector<Vec3> shifts;
  std::vector<std::vector<int>> rows;
  for (int t = 0; t < count(farRuns_); ++t) {
    if (!targets_[t].mine) continue;
    for (const Pairs::OnImage& image : pairs.near[t]) {
      nearClusters.push_back(&image.clusters);
      shifts.push_back(image.shift);
      rows.push_back(targets_.itemsOf(t));
    }
  }
  const auto nearColumns = [&](int group) {
    std::vector<int> cells;
    for (const int s : *nearClusters[group]) {
      cells.insert(cells.end(), &sources_.order()[sources_[s].begin],
                   &sources_.order()[sources_[s].end - 1] + 1);
    }
    return source.columnsOf(cells);
  };
  // An estimate of the further bytes needed by the skeletons, the preconditioner and the iteration.
  const double besides = 250.0 * element_->cells().worth() *
                         sources_[count(inputsOfLeaf_) - 1].size() * discretization.nodeCount() /
                         ranks_.size();
  near_ = std::make_unique<BlockMatrix>(source, std::move(rows), nearColumns, progress.part(0, 0.6),
                                        besides, shifts);

  const auto sumByInput = [&](int leaf, const Eigen::MatrixXd& byShape) {
    const FarSources far = element_->farSourcesOf(sources_.itemsOf(leaf));
    inputsOfLeaf_[leaf] = far.sources;
    Eigen::MatrixXd byInput = Eigen::MatrixXd::Zero(count(far.sources), byShape.cols());
    for (Index j = 0; j < byShape.cols(); ++j) {
      for (Index i = 0; i < byShape.rows(); ++i) byInput(far.sourceOfShape[i], j) += byShape(i, j);
    }
    return byInput;
  };
  // Where the inputs are not the nodes, they are several times as many, so floats save memory.
  const bool inFloats = !element_->keepsBlocksSymmetric() && settings_.accuracy > 1e-7;
  const double threshold = 2 * source.settings().accuracy;
  sources_.compress(element_->cells(), sumByInput, source.settings().accuracy, threshold,
                    progress.part(0.6, 0.95), inFloats);
  targets_.compress(discretization.nodes(), threshold, progress.part(0.95, 1));
  if (images_) {
    imageSources_ = sources_.rowsOf(sources_.coarsestWithin(images_->clearance()));
    imageTargets_ = targets_.rowsOf(targets_.coarsestWithin(images_->clearance()));
    images_->setPoints(sources_.points()(imageSources_, kAll),
                       targets_.points()(imageTargets_, kAll));
  }
  listFarPairs(pairs);
}

void FmmOperator::activateImages(const Periods& periods) {
  images_ = std::make_shared<FarImageSum>(periods, element_->surface().tree().bounds(),
                                          sources_.greatestLeafReach(), settings_.accuracy);
  for (const int s : sources_.coarsestWithin(images_->clearance())) {
    sources_.activate(s);
    sources_.exportForces(s);
  }
  for (const int t : targets_.coarsestWithin(images_->clearance())) targets_.activate(t);
}

void FmmOperator::listFarPairs(const Pairs& pairs) {
  const auto rowsOf = [&](int s) {
    return IndexRange{sources_[s].rows.begin, sources_[s].rows.begin + sources_[s].rank};
  };
  std::vector<MergedImages::Target> merged;
  for (int t = 0; t < count(farRuns_); ++t) {
    std::map<int, std::vector<Vec3>> shiftsOf;
    for (const Pairs::OnImage& image : pairs.far[t]) {
      for (const int s : image.clusters) {
        const int owner = sources_[s].owner;
        if (owner == ClusterTree::kShared || owner != targets_[t].owner) sources_.exportForces(s);
        if (images_) shiftsOf[s].push_back(image.shift);
      }
    }
    if (!targets_[t].mine) continue;
    const auto isMerged = [&](int s) {
      return images_ && count(shiftsOf[s]) >= MergedImages::kFewest;
    };
    for (const Pairs::OnImage& image : pairs.far[t]) {
      FarRun run{image.shift};
      for (const int s : image.clusters) {
        if (!isMerged(s)) run.ranges.push_back(rowsOf(s));
      }
      if (!run.ranges.empty()) farRuns_[t].push_back(std::move(run));
    }
    MergedImages::Target target{targets_[t].rows};
    for (const auto& [s, shifts] : shiftsOf) {
      if (isMerged(s)) target.sources.push_back({rowsOf(s), shifts});
    }
    if (!target.sources.empty()) merged.push_back(std::move(target));
  }
  if (!images_) return;
  merged_ = std::make_shared<MergedImages>(std::move(merged), targets_.points(), sources_.points(),
                                           settings_.accuracy, ranks_);
}

FmmOperator::Pairs FmmOperator::findPairs(const std::vector<Vec3>& shifts) {
  Pairs pairs;
  pairs.near.resize(farRuns_.size());
  pairs.far.resize(farRuns_.size());
  for (const Vec3& shift : shifts) {
    for (std::vector<std::pair<int, int>> open{{0, 0}}; !open.empty();) {
      const auto [t, s] = open.back();
      open.pop_back();
      const ClusterTree::Cluster& target = targets_[t];
      const ClusterTree::Cluster& source = sources_[s];
      Extent image = source.extent;
      image.center += shift;
      const double targetReach = target.whole ? 0 : target.extent.reach();
      if (target.extent.gapTo(image) >= std::max(targetReach, image.reach())) {
        Pairs::add(pairs.far[t], shift, s);
        targets_.activate(t);
        sources_.activate(s);
      } else if (target.isLeaf() && source.isLeaf()) {
        Pairs::add(pairs.near[t], shift, s);
      } else if (source.isLeaf() || (!target.isLeaf() && target.extent.radius > image.radius)) {
        open.insert(open.end(), {{target.child, s}, {target.child + 1, s}});
      } else {
        open.insert(open.end(), {{t, source.child}, {t, source.child + 1}});
      }
    }
  }
  return pairs;
}

// Balances the targets over the MPI ranks. A near triangle costs a target about as much as 1.5
// points of a far skeleton.
void FmmOperator::divideTargets(const Pairs& pairs) {
  const int skeleton = scaledByDigits(56, settings_.accuracy);
  std::vector<double> work;
  for (int t = 0; t < count(farRuns_); ++t) {
    double points = 1;
    for (const Pairs::OnImage& image : pairs.far[t]) points += skeleton * count(image.clusters);
    for (const Pairs::OnImage& image : pairs.near[t]) {
      for (const int s : image.clusters)
        points += 1.5 * element_->cells().worth() * sources_[s].size();
    }
    work.push_back(points * std::min(skeleton, targets_[t].size()));
  }
  targets_.divide(std::move(work));
}

Eigen::MatrixXd FmmOperator::skeletonForces(const Eigen::MatrixXd& vectors) const {
  Eigen::MatrixXd forces = Eigen::MatrixXd::Zero(sources_.points().rows(), 3 * vectors.cols());
  parallelRanges(count(inputsOfLeaf_), 16, [&](Index begin, Index end) {
    for (Index s = begin; s < end; ++s) {
      if (inputsOfLeaf_[s].empty()) continue;
      sources_.addLeafForces(static_cast<int>(s), element_->farStrengths(inputsOfLeaf_[s], vectors),
                             forces);
    }
  });
  sources_.gather(forces);
  return forces;
}

void FmmOperator::addFarRun(const FarRun& run, IndexRange rows, const Eigen::MatrixXd& forces,
                            Eigen::MatrixXd& velocities) const {
  const PointForces sources{sources_.points(), forces};
  if (run.shift.isZero(0))
    return domain_->addVelocities(sources, run.ranges, settings_, targets_.points(), rows,
                                  velocities);
  const Index size = rows.end - rows.begin;
  const Eigen::MatrixXd moved =
      targets_.points().middleRows(rows.begin, size).rowwise() - run.shift.transpose();
  Eigen::MatrixXd found = Eigen::MatrixXd::Zero(size, velocities.cols());
  domain_->addVelocities(sources, run.ranges, settings_, moved, {0, size}, found);
  velocities.middleRows(rows.begin, size) += found;
}

Eigen::MatrixXd FmmOperator::apply(const Eigen::MatrixXd& vectors) const {
  const Eigen::MatrixXd forces = skeletonForces(vectors);
  Eigen::MatrixXd velocities = Eigen::MatrixXd::Zero(targets_.points().rows(), forces.cols());
  parallelFor(count(farRuns_), [&](Index t) {
    for (const FarRun& run : farRuns_[t])
      addFarRun(run, targets_.clusters()[t].rows, forces, velocities);
  });
  if (images_) {
    velocities(imageTargets_, kAll) += images_->valuesOf(forces(imageSources_, kAll));
    merged_->add(forces, velocities);
  }
  targets_.scatter(velocities);
  Eigen::MatrixXd result = near_->apply(vectors);
  for (const ClusterTree::Cluster& leaf : targets_.clusters()) {
    for (Index j = 0; leaf.isLeaf() && leaf.mine && j < velocities.cols(); ++j) {
      for (Index i = 0; i < leaf.rank; ++i) {
        result(3 * targets_.order()[leaf.begin + i] + j % 3, j / 3) +=
            velocities(leaf.rows.begin + i, j);
      }
    }
  }
  ranks_.sum(result);
  return result;
}

double FmmOperator::bytes() const {
  return near_->bytes() + sources_.bytes() + targets_.bytes() + (images_ ? merged_->bytes() : 0);
}

}  // namespace stokeslet
