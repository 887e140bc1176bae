#include "fmm/inter_body_fmm.h"

#include <algorithm>

#include "base/parallel.h"
#include "kernel/thin_product.h"
#include "linalg/gmres.h"

namespace stokeslet {
namespace {

std::vector<PlacedProxyTree> inOneCell(std::vector<PlacedProxyTree> bodies, const Fluid& fluid) {
  for (auto& [proxyTree, placement] : bodies) {
    if (fluid.cell)
      placement.position +=
          fluid.cell->shiftInto(placement(proxyTree->nodes().back().extent.center));
  }
  return bodies;
}

}  // namespace

InterBodyFmm::InterBodyFmm(std::vector<PlacedProxyTree> bodies,
                           const std::vector<std::vector<int>>& bodiesOfRank, const Fluid& fluid,
                           Fields fields, Ranks ranks, Buffer& spare, const Progress& progress)
    : tree_(inOneCell(std::move(bodies), fluid), bodiesOfRank),
      mine_(bodiesOfRank[ranks.rank()]),
      domain_(fluid.domain()),
      settings_(domain_->complete(tree_.bodies()[0].proxyTree->source().settings())),
      ranks_(std::move(ranks)) {
  settings_.fields = fields;
  if (fluid.cell) {
    images_.emplace(*fluid.cell, tree_.bounds(), tree_.leastGapOfExpansions(), settings_.accuracy,
                    ranks_);
    imageSources_ =
        tree_.expansionsFrom(images_->clearance(), ranks_.rank(), BodyTree::Role::Source);
    imageTargets_ =
        tree_.expansionsFrom(images_->clearance(), ranks_.rank(), BodyTree::Role::Target);
  }
  tasks_ = tree_.tasksOf(ranks_.rank(), *domain_,
                         images_ ? images_->nearShifts() : std::vector<Vec3>{Vec3::Zero()},
                         fields == Fields::Pressure);
  flagExpansions();
  compressClusters();
  shareSkeletons();
  progress.report(0.2);
  layOut();
  formBatches();
  if (images_)
    images_->setPoints(pointsOf(imageSources_).transpose(), pointsOf(imageTargets_).transpose());
  near_ = makeNearField(tree_, tasks_, fluid, fields, ranks_, spare, progress.part(0.2, 1));
}

void InterBodyFmm::flagExpansions() {
  const int expansions = tree_.expansionCount();
  const int bodies = count(tree_.bodies());
  isOwn_ = isSource_ = exported_ = needsForces_ = needsValues_ = std::vector<char>(expansions);
  for (const int b : mine_)
    std::fill(&isOwn_[tree_.firstExpansionOf(b)], &isOwn_[tree_.firstExpansionOf(b + 1)], 1);
  forEachCluster(false, [&](int c) {
    std::fill_n(&isOwn_[tree_.expansionOf(c, 0)], BodyTree::kExpansionLevels, 1);
  });
  Eigen::MatrixXd asked = Eigen::MatrixXd::Zero(expansions + bodies, 1);
  for (const BodyTree::Task& task : tasks_) {
    needsValues_[task.expansion] = 1;
    for (const BodyTree::Far& far : task.far) {
      for (const int expansion : far.expansions) isSource_[expansion] = 1;
    }
    for (const BodyTree::Near& near : task.near)
      asked(expansions + near.body) += 1 - isOwn_[tree_.firstExpansionOf(near.body)];
  }
  for (int s = 0; s < expansions; ++s) asked(s) = isSource_[s] > isOwn_[s] ? 1 : 0;
  ranks_.sum(asked);
  for (int s = 0; s < expansions; ++s) {
    exported_[s] = static_cast<char>(asked(s) > 0);
    needsForces_[s] = static_cast<char>(isOwn_[s] & (isSource_[s] | exported_[s]));
  }
  for (int b = 0; b < bodies; ++b) {
    if (asked(expansions + b) > 0) sharedBodies_.push_back(b);
  }
  for (const int expansion : imageSources_) needsForces_[expansion] = 1;
  for (const int expansion : imageTargets_) needsValues_[expansion] = 1;
  for (std::vector<char>* flags : {&needsForces_, &needsValues_}) {
    forEachCluster(false, [&](int c) {
      char* own = &(*flags)[tree_.expansionOf(c, 0)];
      for (int expansionLevel = BodyTree::kExpansionLevels - 1; expansionLevel > 0;
           --expansionLevel)
        own[expansionLevel - 1] = static_cast<char>(own[expansionLevel - 1] | own[expansionLevel]);
      if (own[0] == 0) return;
      for (const int input : tree_.inputsOf(c)) (*flags)[input] = 1;
    });
    for (const int b : mine_)
      tree_.bodies()[b].proxyTree->flagInputs(&(*flags)[tree_.firstExpansionOf(b)]);
  }
}

void InterBodyFmm::forEachCluster(bool upward, const std::function<void(int)>& task) const {
  std::vector<std::vector<int>> levels;
  for (int c = 0; c < count(tree_.clusters()); ++c) {
    const BodyTree::Cluster& cluster = tree_.clusters()[c];
    if (cluster.rank != ranks_.rank()) continue;
    levels.resize(std::max(count(levels), cluster.depth + 1));
    levels[cluster.depth].push_back(c);
  }
  if (upward) std::reverse(levels.begin(), levels.end());
  for (const std::vector<int>& level : levels)
    parallelFor(count(level), [&](Index i) { task(level[i]); });
}

Index InterBodyFmm::sizeOf(int expansion) const {
  if (expansion >= tree_.expansionOf(0, 0))
    return ofClusters_[expansion - tree_.expansionOf(0, 0)].size();
  const int body = tree_.bodyOfExpansion(expansion);
  return tree_.bodies()[body].proxyTree->sets()[expansion - tree_.firstExpansionOf(body)].size();
}

Vectors InterBodyFmm::pointsOf(int expansion) const {
  if (expansion >= tree_.expansionOf(0, 0))
    return ofClusters_[expansion - tree_.expansionOf(0, 0)].points;
  const int body = tree_.bodyOfExpansion(expansion);
  const auto& [proxyTree, placement] = tree_.bodies()[body];
  return placement.ofEach(proxyTree->sets()[expansion - tree_.firstExpansionOf(body)].points);
}

Vectors InterBodyFmm::pointsOf(const std::vector<int>& expansions) const {
  Index size = 0;
  for (const int expansion : expansions) size += sizeOf(expansion);
  Vectors points(3, size);
  Index next = 0;
  for (const int expansion : expansions) {
    points.middleCols(next, sizeOf(expansion)) = pointsOf(expansion);
    next += sizeOf(expansion);
  }
  return points;
}

void InterBodyFmm::compressClusters() {
  ofClusters_.resize(tree_.expansionCount() - tree_.expansionOf(0, 0));
  forEachCluster(true, [&](int c) {
    for (int expansionLevel = 0; expansionLevel < BodyTree::kExpansionLevels; ++expansionLevel) {
      const int expansion = tree_.expansionOf(c, expansionLevel);
      if (needsForces_[expansion] == 0 && needsValues_[expansion] == 0) return;
      std::vector<int> inputs =
          expansionLevel == 0 ? tree_.inputsOf(c) : std::vector{expansion - 1};

      PointSet& set = ofClusters_[expansion - tree_.expansionOf(0, 0)];
      set = proxyPointsAtLevel(pointsOf(inputs), tree_.clusters()[c].extent, expansionLevel,
                               2 * settings_.accuracy);
      set.inputs = std::move(inputs);
    }
  });
}

void InterBodyFmm::shareSkeletons() {
  if (ranks_.size() == 1) return;
  const int first = tree_.expansionOf(0, 0);
  Eigen::MatrixXd sizes(count(ofClusters_), 1);
  for (int i = 0; i < sizes.size(); ++i)
    sizes(i) = static_cast<double>(exported_[first + i] * ofClusters_[i].size());
  ranks_.sum(sizes);
  std::vector<Index> starts{0};
  for (int i = 0; i < sizes.size(); ++i)
    starts.push_back(starts.back() + static_cast<Index>(sizes(i)));
  Eigen::MatrixXd points = Eigen::MatrixXd::Zero(3, starts.back());
  const auto partOf = [&](int i) {
    return points.middleCols(starts[i], starts[i + 1] - starts[i]);
  };
  for (int i = 0; i < sizes.size(); ++i) {
    if (sizes(i) > 0 && isOwn_[first + i] != 0) partOf(i) = ofClusters_[i].points;
  }
  ranks_.sum(points);
  for (int i = 0; i < sizes.size(); ++i) {
    if (sizes(i) > 0) ofClusters_[i].points = partOf(i);
  }
}

void InterBodyFmm::layOut() {
  const int expansions = tree_.expansionCount();
  // The exported expansions come first, so that a single MPI reduction exchanges them.
  forceRow_ = valueRow_ = std::vector<Index>(expansions, -1);
  const auto giveRows = [&](std::vector<int> chosen, const std::vector<char>& ofClusters,
                            const std::vector<int>& distant, std::vector<Index>& rowOf) {
    for (int s = tree_.expansionOf(0, 0); s < expansions; ++s) {
      if (ofClusters[s] == 0) continue;
      const std::vector<int>& inputs = ofClusters_[s - tree_.expansionOf(0, 0)].inputs;
      chosen.push_back(s);
      chosen.insert(chosen.end(), inputs.begin(), inputs.end());
    }
    chosen.insert(chosen.end(), distant.begin(), distant.end());
    Index rows = 0;
    for (const int s : chosen) {
      if (rowOf[s] < 0) rowOf[s] = std::exchange(rows, rows + sizeOf(s));
    }
    return rows;
  };
  std::vector<int> exported;
  for (int s = 0; s < expansions; ++s) {
    if (exported_[s] != 0) exported.push_back(s);
  }

  forces_.resize(giveRows(exported, needsForces_, imageSources_, forceRow_), 3);
  values_.resize(giveRows({}, needsValues_, imageTargets_, valueRow_), 3);
  groupOf_.assign(expansions, -1);
  std::vector<int> sizes;
  for (int s = 0; s < expansions; ++s) {
    if (isSource_[s] == 0) continue;
    groupOf_[s] = count(sizes);
    sizes.push_back(static_cast<int>(sizeOf(s)));
  }
  const auto& [proxyTree, placement] = tree_.bodies()[0];
  groups_ =
      PointGroups(sizes, placement.scale * proxyTree->nodes().back().extent.radius, settings_);
  parallelRanges(expansions, 256, [&](Index begin, Index end) {
    for (int s = static_cast<int>(begin); s < end; ++s) {
      if (isSource_[s] != 0) groups_.setPoints(groupOf_[s], pointsOf(s));
    }
  });
  for (BodyTree::Task& task : tasks_) {
    for (BodyTree::Far& far : task.far) {
      for (int& source : far.expansions) source = groupOf_[source];
    }
  }
  firstDensity_.resize(tree_.bodies().size());
  for (const std::vector<int>* bodies : {&sharedBodies_, &mine_}) {
    Index next = 0;
    for (const int b : *bodies)
      firstDensity_[b] =
          std::exchange(next, next + tree_.bodies()[b].proxyTree->element().nodes().size());
  }
  for (const int b : mine_)
    firstPlace_.push_back(firstPlace_.back() + count(tree_.bodies()[b].proxyTree->order()));
}

void InterBodyFmm::formBatches() {
  const Index enough = Index{100000} * threadCount();
  std::vector<int> positions(tree_.bodies().size());
  for (int i = 0; i < count(mine_); ++i) positions[mine_[i]] = i;
  int task = 0;
  while (task < count(tasks_) && tasks_[task].expansion >= tree_.expansionOf(0, 0)) ++task;
  tasksOfClusters_ = task;
  Index rows = 0;
  Index most = 0;
  for (const int b : tree_.bodiesInOrder(ranks_.rank())) {
    if (batches_.empty() || rows >= enough) {
      batches_.push_back({{}, task, {}});
      rows = 0;
    }
    const ProxyTree& proxyTree = *tree_.bodies()[b].proxyTree;
    batches_.back().bodies.push_back({positions[b], rows});
    for (; task < count(tasks_) && tree_.bodyOfExpansion(tasks_[task].expansion) == b; ++task) {
      batches_.back().rowOfTask.push_back(
          rows + proxyTree.sets()[tasks_[task].expansion - tree_.firstExpansionOf(b)].firstRow);
    }
    rows += proxyTree.rows();
    most = std::max(most, rows);
  }
  ofBatch_.setZero(most, 3);
}

void InterBodyFmm::upwardPass(const Eigen::VectorXd& densities, double factor) const {
  forces_.setZero();
  parallelFor(count(mine_), [&](Index i) {
    const auto& [proxyTree, placement] = tree_.bodies()[mine_[i]];
    const Element& element = proxyTree->element();
    const int first = tree_.firstExpansionOf(mine_[i]);
    const Vectors onCells = element.onCells(
        Eigen::Map<const Vectors>(&densities[firstDensity_[mine_[i]]], 3, element.nodeCount()));
    Eigen::MatrixXd own(proxyTree->rows(), 3);
    proxyTree->gather(Mat3(factor * placement.scale * placement.rotation).lazyProduct(onCells),
                      &needsForces_[first], own);
    for (int expansion = first; expansion < tree_.firstExpansionOf(mine_[i] + 1); ++expansion) {
      const ProxyTree::Set& set = proxyTree->sets()[expansion - first];
      const auto rows = own.middleRows(set.firstRow, set.size());
      if (forceRow_[expansion] >= 0) {
        forcesOn(expansion) = rows;
      } else if (isSource_[expansion] != 0) {
        groups_.setForces(groupOf_[expansion], rows.transpose());
      }
    }
  });
  forEachCluster(true, [&](int c) {
    for (int expansion = tree_.expansionOf(c, 0);
         expansion < tree_.expansionOf(c + 1, 0) && needsForces_[expansion] != 0; ++expansion) {
      const PointSet& set = ofClusters_[expansion - tree_.expansionOf(0, 0)];
      Index row = 0;
      for (const int input : set.inputs) {
        addThinTransposedProduct(set.transfer.middleRows(row, sizeOf(input)), forcesOn(input),
                                 forcesOn(expansion));
        row += sizeOf(input);
      }
    }
  });
}

Eigen::VectorXd InterBodyFmm::exchange(const Eigen::VectorXd& densities) const {
  if (ranks_.size() == 1) return {};
  const auto last = std::find(exported_.rbegin(), exported_.rend(), 1);
  const int expansion = static_cast<int>(exported_.rend() - last) - 1;
  const Index rows = expansion < 0 ? 0 : forceRow_[expansion] + sizeOf(expansion);
  const auto unknownsOf = [&](int b) {
    return tree_.bodies()[b].proxyTree->element().nodes().size();
  };
  Index size = 3 * rows;
  for (const int b : sharedBodies_) size += unknownsOf(b);
  Eigen::VectorXd shared = Eigen::VectorXd::Zero(size);
  Index next = 0;
  for (const int b : sharedBodies_) {
    if (isOwn_[tree_.firstExpansionOf(b)] != 0)
      shared.segment(next, unknownsOf(b)) = densities.segment(firstDensity_[b], unknownsOf(b));
    next += unknownsOf(b);
  }
  shared.tail(3 * rows) = forces_.topRows(rows).reshaped();
  ranks_.sum(shared.data(), size);
  forces_.topRows(rows) = shared.tail(3 * rows).reshaped(rows, 3);
  return shared;
}

void InterBodyFmm::runTask(int number, const NearField::Adder& addNear,
                           Eigen::Ref<Eigen::MatrixXd> values) const {
  using Lanes = Eigen::Matrix<double, kLanes, 3>;
  const BodyTree::Task& task = tasks_[number];
  const Vectors points = pointsOf(task.expansion);
  for (Index first = 0; first < points.cols(); first += kLanes) {
    Lanes places;
    for (Index i = 0; i < kLanes; ++i)
      places.row(i) = points.col(std::min(first + i, points.cols() - 1));
    PointTile sums{};
    for (const auto& [image, far] : task.far) {
      PointTile targets;
      Eigen::Map<Lanes>(targets.data()) = places.rowwise() - image.shift.transpose();
      domain_->addFlow(image.term, {groups_, far.data(), far.data() + far.size()}, targets,
                       settings_, sums);
    }
    if (!task.near.empty()) addNear(number, sums);
    const Index used = std::min<Index>(kLanes, points.cols() - first);
    values.middleRows(first, used) = Eigen::Map<Lanes>(sums.data()).topRows(used);
  }
}

void InterBodyFmm::addFarImages() const {
  Eigen::MatrixXd own(images_->sourceCount(), 3);
  Index row = 0;
  for (const int expansion : imageSources_) {
    own.middleRows(row, sizeOf(expansion)) = forcesOn(expansion);
    row += sizeOf(expansion);
  }
  const Eigen::MatrixXd values = images_->valuesOf(own, settings_.fields);
  row = 0;
  for (const int expansion : imageTargets_) {
    valuesOn(expansion) += values.middleRows(row, sizeOf(expansion));
    row += sizeOf(expansion);
  }
}

void InterBodyFmm::downwardPass() const {
  forEachCluster(false, [&](int c) {
    for (int expansion = tree_.expansionOf(c + 1, 0) - 1; expansion >= tree_.expansionOf(c, 0);
         --expansion) {
      if (needsValues_[expansion] == 0) continue;
      const PointSet& set = ofClusters_[expansion - tree_.expansionOf(0, 0)];
      Index row = 0;
      for (const int input : set.inputs) {
        addThinProduct(set.transfer.middleRows(row, sizeOf(input)), valuesOn(expansion),
                       valuesOn(input));
        row += sizeOf(input);
      }
    }
  });
}

// The downward pass within one body. It resets `own` to zero for the next batch.
void InterBodyFmm::finishBody(int position, double factor, Eigen::Ref<Eigen::MatrixXd> own,
                              Eigen::Ref<Eigen::VectorXd> values) const {
  const auto& [proxyTree, placement] = tree_.bodies()[mine_[position]];
  const int first = tree_.firstExpansionOf(mine_[position]);
  const std::vector<ProxyTree::Set>& sets = proxyTree->sets();
  for (int s = 0; s < count(sets); ++s) {
    if (valueRow_[first + s] >= 0)
      own.middleRows(sets[s].firstRow, sets[s].size()) += valuesOn(first + s);
  }
  const Mat3 toOwn = settings_.fields == Fields::Velocity
                         ? Mat3(placement.rotation.transpose())
                         : Mat3(placement.scale * Mat3::Identity());
  const Vectors found = proxyTree->scatter(own, &needsValues_[first]);
  Eigen::Map<Vectors>(values.data() + 3 * firstPlace_[position], 3, found.cols()) +=
      Mat3(factor * toOwn).lazyProduct(found);
  for (int s = 0; s < count(sets); ++s) {
    if (needsValues_[first + s] != 0) own.middleRows(sets[s].firstRow, sets[s].size()).setZero();
  }
}

void InterBodyFmm::add(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> values) const {
  // The sums are in single precision, so the densities are normalized to remove the user's units.
  const double size = groups_.unit() * distributedNorm(ranks_, densities);
  if (size == 0) return;
  upwardPass(densities, 1 / size);
  const Eigen::VectorXd shared = exchange(densities);
  parallelRanges(tree_.expansionCount(), 1024, [&](Index begin, Index end) {
    for (int s = static_cast<int>(begin); s < end; ++s) {
      if (isSource_[s] != 0 && forceRow_[s] >= 0)
        groups_.setForces(groupOf_[s], forcesOn(s).transpose());
    }
  });
  const NearField::Adder addNear = near_->adderOf(
      [&](int b) {
        return &(isOwn_[tree_.firstExpansionOf(b)] != 0 ? densities : shared)[firstDensity_[b]];
      },
      1 / size);
  values_.setZero();
  parallelFor(tasksOfClusters_, [&](Index t) {
    runTask(static_cast<int>(t), addNear, valuesOn(tasks_[t].expansion));
  });
  if (images_) addFarImages();
  downwardPass();
  for (const Batch& batch : batches_) {
    const auto from = [&](Index row) { return ofBatch_.bottomRows(ofBatch_.rows() - row); };
    parallelRanges(count(batch.rowOfTask), 4, [&](Index begin, Index end) {
      for (int t = static_cast<int>(begin); t < end; ++t)
        runTask(batch.firstTask + t, addNear, from(batch.rowOfTask[t]));
    });
    parallelFor(count(batch.bodies), [&](Index i) {
      finishBody(batch.bodies[i].position, size, from(batch.bodies[i].firstRow), values);
    });
  }
}

double InterBodyFmm::bytes() const {
  double bytes = near_->bytes() + groups_.bytes();
  for (const PointSet& set : ofClusters_) bytes += 8.0 * static_cast<double>(set.transfer.size());
  return bytes;
}

}  // namespace stokeslet
