#include "stokeslet/crowd/interaction.h"

#include <algorithm>

#include "stokeslet/base/parallel.h"
#include "stokeslet/kernel/thin_product.h"
#include "stokeslet/solver/gmres.h"

namespace stokeslet {
namespace {

std::vector<PlacedStandIns> inOneCell(std::vector<PlacedStandIns> bodies, const Fluid& fluid) {
  for (auto& [standIns, placement] : bodies) {
    if (fluid.cell)
      placement.position +=
          fluid.cell->shiftInto(placement(standIns->nodes().back().extent.center));
  }
  return bodies;
}

}  // namespace

Interaction::Interaction(std::vector<PlacedStandIns> bodies,
                         const std::vector<std::vector<int>>& bodiesOfRank, const Fluid& fluid,
                         Fields fields, Ranks ranks, Buffer& spare, const Progress& progress)
    : tree_(inOneCell(std::move(bodies), fluid), bodiesOfRank),
      mine_(bodiesOfRank[ranks.rank()]),
      domain_(fluid.domain()),
      settings_(domain_->complete(tree_.bodies()[0].standIns->source().settings())),
      ranks_(std::move(ranks)) {
  settings_.fields = fields;
  if (fluid.cell) distant_.emplace(tree_, *fluid.cell, settings_, ranks_);
  tasks_ = tree_.tasksOf(ranks_.rank(), *domain_,
                         distant_ ? distant_->nearShifts() : std::vector<Vec3>{Vec3::Zero()},
                         fields == Fields::Pressure);
  flagSites();
  compressClusters();
  shareSkeletons();
  progress.report(0.2);
  layOut();
  formBatches();
  if (distant_) distant_->place([this](int site) { return pointsOf(site); });
  near_ = makeNearField(tree_, tasks_, fluid, fields, ranks_, spare, progress.part(0.2, 1));
}

void Interaction::flagSites() {
  const int sites = tree_.siteCount();
  const int bodies = count(tree_.bodies());
  isOwn_ = acts_ = exported_ = loaded_ = live_ = std::vector<char>(sites);
  for (const int b : mine_)
    std::fill(&isOwn_[tree_.firstSiteOf(b)], &isOwn_[tree_.firstSiteOf(b + 1)], 1);
  forEachCluster(false,
                 [&](int c) { std::fill_n(&isOwn_[tree_.siteOf(c, 0)], BodyTree::kRungs, 1); });
  Eigen::MatrixXd asked = Eigen::MatrixXd::Zero(sites + bodies, 1);
  for (const BodyTree::Task& task : tasks_) {
    live_[task.site] = 1;
    for (const BodyTree::Far& far : task.far) {
      for (const int site : far.sites) acts_[site] = 1;
    }
    for (const BodyTree::Near& near : task.near)
      asked(sites + near.body) += 1 - isOwn_[tree_.firstSiteOf(near.body)];
  }
  for (int s = 0; s < sites; ++s) asked(s) = acts_[s] > isOwn_[s] ? 1 : 0;
  ranks_.sum(asked);
  for (int s = 0; s < sites; ++s) {
    exported_[s] = static_cast<char>(asked(s) > 0);
    loaded_[s] = static_cast<char>(isOwn_[s] & (acts_[s] | exported_[s]));
  }
  for (int b = 0; b < bodies; ++b) {
    if (asked(sites + b) > 0) sharedBodies_.push_back(b);
  }
  if (distant_) {
    for (const int site : distant_->sources()) loaded_[site] = 1;
    for (const int site : distant_->targets()) live_[site] = 1;
  }
  for (std::vector<char>* flags : {&loaded_, &live_}) {
    forEachCluster(false, [&](int c) {
      char* own = &(*flags)[tree_.siteOf(c, 0)];
      for (int rung = BodyTree::kRungs - 1; rung > 0; --rung)
        own[rung - 1] = static_cast<char>(own[rung - 1] | own[rung]);
      if (own[0] == 0) return;
      for (const int input : tree_.inputsOf(c)) (*flags)[input] = 1;
    });
    for (const int b : mine_)
      tree_.bodies()[b].standIns->flagInputs(&(*flags)[tree_.firstSiteOf(b)]);
  }
}

void Interaction::forEachCluster(bool upward, const std::function<void(int)>& task) const {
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

Index Interaction::sizeOf(int site) const {
  if (site >= tree_.siteOf(0, 0)) return ofClusters_[site - tree_.siteOf(0, 0)].size();
  const int body = tree_.bodyOfSite(site);
  return tree_.bodies()[body].standIns->sets()[site - tree_.firstSiteOf(body)].size();
}

Vectors Interaction::pointsOf(int site) const {
  if (site >= tree_.siteOf(0, 0)) return ofClusters_[site - tree_.siteOf(0, 0)].points;
  const int body = tree_.bodyOfSite(site);
  const auto& [standIns, placement] = tree_.bodies()[body];
  return placement.ofEach(standIns->sets()[site - tree_.firstSiteOf(body)].points);
}

void Interaction::compressClusters() {
  ofClusters_.resize(tree_.siteCount() - tree_.siteOf(0, 0));
  forEachCluster(true, [&](int c) {
    for (int rung = 0; rung < BodyTree::kRungs; ++rung) {
      const int site = tree_.siteOf(c, rung);
      if (loaded_[site] == 0 && live_[site] == 0) return;
      std::vector<int> inputs = rung == 0 ? tree_.inputsOf(c) : std::vector{site - 1};
      Vectors points(3, 0);
      for (const int input : inputs) {
        points.conservativeResize(3, points.cols() + sizeOf(input));
        points.rightCols(sizeOf(input)) = pointsOf(input);
      }
      PointSet& set = ofClusters_[site - tree_.siteOf(0, 0)];
      set = rungOf(points, tree_.clusters()[c].extent, rung, 2 * settings_.accuracy);
      set.inputs = std::move(inputs);
    }
  });
}

void Interaction::shareSkeletons() {
  if (ranks_.size() == 1) return;
  const int first = tree_.siteOf(0, 0);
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

void Interaction::layOut() {
  const int sites = tree_.siteCount();
  // The exported come first, so that one sum passes them round.
  forceRow_ = valueRow_ = std::vector<Index>(sites, -1);
  const auto giveRows = [&](std::vector<int> chosen, const std::vector<char>& ofClusters,
                            const std::vector<int>& distant, std::vector<Index>& rowOf) {
    for (int s = tree_.siteOf(0, 0); s < sites; ++s) {
      if (ofClusters[s] == 0) continue;
      const std::vector<int>& inputs = ofClusters_[s - tree_.siteOf(0, 0)].inputs;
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
  for (int s = 0; s < sites; ++s) {
    if (exported_[s] != 0) exported.push_back(s);
  }
  const std::vector<int> none;
  forces_.resize(giveRows(exported, loaded_, distant_ ? distant_->sources() : none, forceRow_), 3);
  values_.resize(giveRows({}, live_, distant_ ? distant_->targets() : none, valueRow_), 3);
  groupOf_.assign(sites, -1);
  std::vector<int> sizes;
  for (int s = 0; s < sites; ++s) {
    if (acts_[s] == 0) continue;
    groupOf_[s] = count(sizes);
    sizes.push_back(static_cast<int>(sizeOf(s)));
  }
  const auto& [standIns, placement] = tree_.bodies()[0];
  groups_ = PointGroups(sizes, placement.scale * standIns->nodes().back().extent.radius, settings_);
  parallelRanges(sites, 256, [&](Index begin, Index end) {
    for (int s = static_cast<int>(begin); s < end; ++s) {
      if (acts_[s] != 0) groups_.setPoints(groupOf_[s], pointsOf(s));
    }
  });
  for (BodyTree::Task& task : tasks_) {
    for (BodyTree::Far& far : task.far) {
      for (int& source : far.sites) source = groupOf_[source];
    }
  }
  firstDensity_.resize(tree_.bodies().size());
  for (const std::vector<int>* bodies : {&sharedBodies_, &mine_}) {
    Index next = 0;
    for (const int b : *bodies)
      firstDensity_[b] =
          std::exchange(next, next + tree_.bodies()[b].standIns->element().nodes().size());
  }
  for (const int b : mine_)
    firstPlace_.push_back(firstPlace_.back() + count(tree_.bodies()[b].standIns->order()));
}

void Interaction::formBatches() {
  const Index enough = Index{100000} * threadCount();
  std::vector<int> positions(tree_.bodies().size());
  for (int i = 0; i < count(mine_); ++i) positions[mine_[i]] = i;
  int task = 0;
  while (task < count(tasks_) && tasks_[task].site >= tree_.siteOf(0, 0)) ++task;
  tasksOfClusters_ = task;
  Index rows = 0;
  Index most = 0;
  for (const int b : tree_.bodiesInOrder(ranks_.rank())) {
    if (batches_.empty() || rows >= enough) {
      batches_.push_back({{}, task, {}});
      rows = 0;
    }
    const StandIns& standIns = *tree_.bodies()[b].standIns;
    batches_.back().bodies.push_back({positions[b], rows});
    for (; task < count(tasks_) && tree_.bodyOfSite(tasks_[task].site) == b; ++task) {
      batches_.back().rowOfTask.push_back(
          rows + standIns.sets()[tasks_[task].site - tree_.firstSiteOf(b)].firstRow);
    }
    rows += standIns.rows();
    most = std::max(most, rows);
  }
  ofBatch_.setZero(most, 3);
}

void Interaction::findForces(const Eigen::VectorXd& densities, double factor) const {
  forces_.setZero();
  parallelFor(count(mine_), [&](Index i) {
    const auto& [standIns, placement] = tree_.bodies()[mine_[i]];
    const Element& element = standIns->element();
    const int first = tree_.firstSiteOf(mine_[i]);
    const Vectors onCells = element.onCells(
        Eigen::Map<const Vectors>(&densities[firstDensity_[mine_[i]]], 3, element.nodeCount()));
    Eigen::MatrixXd own(standIns->rows(), 3);
    standIns->gather(Mat3(factor * placement.scale * placement.turn).lazyProduct(onCells),
                     &loaded_[first], own);
    for (int site = first; site < tree_.firstSiteOf(mine_[i] + 1); ++site) {
      const StandIns::Set& set = standIns->sets()[site - first];
      const auto rows = own.middleRows(set.firstRow, set.size());
      if (forceRow_[site] >= 0) {
        forcesOn(site) = rows;
      } else if (acts_[site] != 0) {
        groups_.setForces(groupOf_[site], rows.transpose());
      }
    }
  });
  forEachCluster(true, [&](int c) {
    for (int site = tree_.siteOf(c, 0); site < tree_.siteOf(c + 1, 0) && loaded_[site] != 0;
         ++site) {
      const PointSet& set = ofClusters_[site - tree_.siteOf(0, 0)];
      Index row = 0;
      for (const int input : set.inputs) {
        addThinTransposedProduct(set.transfer.middleRows(row, sizeOf(input)), forcesOn(input),
                                 forcesOn(site));
        row += sizeOf(input);
      }
    }
  });
}

Eigen::VectorXd Interaction::exchange(const Eigen::VectorXd& densities) const {
  if (ranks_.size() == 1) return {};
  const auto last = std::find(exported_.rbegin(), exported_.rend(), 1);
  const int site = static_cast<int>(exported_.rend() - last) - 1;
  const Index rows = site < 0 ? 0 : forceRow_[site] + sizeOf(site);
  const auto unknownsOf = [&](int b) {
    return tree_.bodies()[b].standIns->element().nodes().size();
  };
  Index size = 3 * rows;
  for (const int b : sharedBodies_) size += unknownsOf(b);
  Eigen::VectorXd shared = Eigen::VectorXd::Zero(size);
  Index next = 0;
  for (const int b : sharedBodies_) {
    if (isOwn_[tree_.firstSiteOf(b)] != 0)
      shared.segment(next, unknownsOf(b)) = densities.segment(firstDensity_[b], unknownsOf(b));
    next += unknownsOf(b);
  }
  shared.tail(3 * rows) = forces_.topRows(rows).reshaped();
  ranks_.sum(shared.data(), size);
  forces_.topRows(rows) = shared.tail(3 * rows).reshaped(rows, 3);
  return shared;
}

void Interaction::runTask(int number, const NearField::Adder& addNear,
                          Eigen::Ref<Eigen::MatrixXd> values) const {
  using Lanes = Eigen::Matrix<double, kLanes, 3>;
  const BodyTree::Task& task = tasks_[number];
  const Vectors points = pointsOf(task.site);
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

void Interaction::addDistant() const {
  Eigen::MatrixXd own(distant_->sourcePoints(), 3);
  Index row = 0;
  for (const int site : distant_->sources()) {
    own.middleRows(row, sizeOf(site)) = forcesOn(site);
    row += sizeOf(site);
  }
  const Eigen::MatrixXd values = distant_->valuesOf(own);
  row = 0;
  for (const int site : distant_->targets()) {
    valuesOn(site) += values.middleRows(row, sizeOf(site));
    row += sizeOf(site);
  }
}

void Interaction::passDown() const {
  forEachCluster(false, [&](int c) {
    for (int site = tree_.siteOf(c + 1, 0) - 1; site >= tree_.siteOf(c, 0); --site) {
      if (live_[site] == 0) continue;
      const PointSet& set = ofClusters_[site - tree_.siteOf(0, 0)];
      Index row = 0;
      for (const int input : set.inputs) {
        addThinProduct(set.transfer.middleRows(row, sizeOf(input)), valuesOn(site),
                       valuesOn(input));
        row += sizeOf(input);
      }
    }
  });
}

// It leaves `own` zero for the next batch.
void Interaction::finishBody(int position, double factor, Eigen::Ref<Eigen::MatrixXd> own,
                             Eigen::Ref<Eigen::VectorXd> values) const {
  const auto& [standIns, placement] = tree_.bodies()[mine_[position]];
  const int first = tree_.firstSiteOf(mine_[position]);
  const std::vector<StandIns::Set>& sets = standIns->sets();
  for (int s = 0; s < count(sets); ++s) {
    if (valueRow_[first + s] >= 0)
      own.middleRows(sets[s].firstRow, sets[s].size()) += valuesOn(first + s);
  }
  const Mat3 toOwn = settings_.fields == Fields::Velocity
                         ? Mat3(placement.turn.transpose())
                         : Mat3(placement.scale * Mat3::Identity());
  const Vectors found = standIns->scatter(own, &live_[first]);
  Eigen::Map<Vectors>(values.data() + 3 * firstPlace_[position], 3, found.cols()) +=
      Mat3(factor * toOwn).lazyProduct(found);
  for (int s = 0; s < count(sets); ++s) {
    if (live_[first + s] != 0) own.middleRows(sets[s].firstRow, sets[s].size()).setZero();
  }
}

void Interaction::add(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> values) const {
  // The sums are in floats, whatever the user's units.
  const double size = groups_.unit() * lengthOver(ranks_, densities);
  if (size == 0) return;
  findForces(densities, 1 / size);
  const Eigen::VectorXd shared = exchange(densities);
  parallelRanges(tree_.siteCount(), 1024, [&](Index begin, Index end) {
    for (int s = static_cast<int>(begin); s < end; ++s) {
      if (acts_[s] != 0 && forceRow_[s] >= 0)
        groups_.setForces(groupOf_[s], forcesOn(s).transpose());
    }
  });
  const NearField::Adder addNear = near_->adderOf(
      [&](int b) {
        return &(isOwn_[tree_.firstSiteOf(b)] != 0 ? densities : shared)[firstDensity_[b]];
      },
      1 / size);
  values_.setZero();
  parallelFor(tasksOfClusters_,
              [&](Index t) { runTask(static_cast<int>(t), addNear, valuesOn(tasks_[t].site)); });
  if (distant_) addDistant();
  passDown();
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

double Interaction::bytes() const {
  double bytes = near_->bytes() + groups_.bytes();
  for (const PointSet& set : ofClusters_) bytes += 8.0 * static_cast<double>(set.transfer.size());
  return bytes;
}

}  // namespace stokeslet
