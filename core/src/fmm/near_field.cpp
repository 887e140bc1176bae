#include "fmm/near_field.h"

#include <map>

#include "base/error.h"
#include "base/parallel.h"
#include "fmm/tile_format.h"

namespace stokeslet {
namespace {

// The target points of a task's tile, in the body frame of one of its near leaves.
Vectors placesSeenFrom(const BodyTree& tree, const BodyTree::Task& task,
                       const BodyTree::Near& near) {
  const int body = tree.bodyOfExpansion(task.expansion);
  const auto& [proxyTree, placement] = tree.bodies()[body];
  Placement source = tree.bodies()[near.body].placement;
  source.position += near.image.shift;
  return placement.seenFrom(source).ofEach(
      proxyTree->sets()[task.expansion - tree.firstExpansionOf(body)].points);
}

// Each block is stored in the frame of its source body, so the density needs no rotation.
class StoredBlocks : public NearField {
 public:
  StoredBlocks(const BodyTree& tree, const std::vector<BodyTree::Task>& tasks, const Fluid& fluid,
               const Ranks& ranks, Buffer& spare, const Progress& progress)
      : tree_(tree), rowOfTask_(tasks.size()), spare_(spare) {
    std::map<std::pair<int, int>, BlockSource> ofLaterTerms;
    const auto sourceOf = [&](const BodyTree::Near& near) -> const BlockSource& {
      const auto& [proxyTree, placement] = tree.bodies()[near.body];
      if (near.image.term == 0) return proxyTree->source();
      auto found = ofLaterTerms.find({near.body, near.image.term});
      if (found == ofLaterTerms.end()) {
        found = ofLaterTerms.emplace_hint(
            found, std::pair(near.body, near.image.term),
            proxyTree->source().within(fluid.seenFrom(placement).domain(), near.image.term));
      }
      return found->second;
    };
    std::map<const BlockSource*, TileFormat> formats;
    for (const BodyTree::Task& task : tasks) {
      if (task.near.empty()) continue;
      rowOfTask_[&task - tasks.data()] = count(rows_);
      Row& row = rows_.emplace_back(Row{&task, bytes_, {}});
      for (const BodyTree::Near& near : task.near) {
        const BlockSource& source = sourceOf(near);
        row.formats.push_back(formats.try_emplace(&source, source).first->second);
        bytes_ += columnsOf(near).nodes.size() * row.formats.back().bytes();
      }
    }
    requireMemory(static_cast<double>(bytes_) * ranks.onNode(),
                  message("The action between ", tree.bodies().size(), " bodies"),
                  "Use coarser meshes or a looser Tolerance.");
    storage_ = std::exchange(spare, Buffer());
    if (storage_.bytes() < bytes_) {
      storage_ = Buffer();
      storage_ = Buffer(bytes_ + std::min(bytes_, kMostSpare) / 8);
    }
    parallelFor(
        count(rows_), [&](Index r) { fill(rows_[r], sourceOf); }, progress);
  }

  ~StoredBlocks() override {
    if (storage_.bytes() <= kMostSpare) spare_ = std::move(storage_);
  }

  Adder adderOf(const Densities& densities, double factor) const override {
    return [this, densities, factor](int task, PointTile& sums) {
      addRow(rows_[rowOfTask_[task]], densities, factor, sums);
    };
  }

  double bytes() const override { return static_cast<double>(bytes_); }

 private:
  static constexpr std::size_t kMostSpare = std::size_t{1} << 28;

  struct Row {
    const BodyTree::Task* task;
    std::size_t offset;
    std::vector<TileFormat> formats;  // one for each near leaf of the task
  };

  const ColumnSet& columnsOf(const BodyTree::Near& near) const {
    return tree_.bodies()[near.body].proxyTree->nodes()[near.node].columns;
  }

  void fill(const Row& row,
            const std::function<const BlockSource&(const BodyTree::Near&)>& sourceOf) {
    static constexpr std::array<int, kLanes> kInTurn{0, 1, 2, 3, 4, 5, 6, 7};
    thread_local BlockRow blocks;
    char* next = storage_.as<char>() + row.offset;
    for (int i = 0; i < count(row.formats); ++i) {
      const BodyTree::Near& near = row.task->near[i];
      const Vectors places = placesSeenFrom(tree_, *row.task, near);
      const int used = static_cast<int>(places.cols());
      sourceOf(near).fill({makePointTile(places, kInTurn.data(), used), used}, columnsOf(near),
                          blocks);
      row.formats[i].store(blocks, next);
      next += columnsOf(near).nodes.size() * row.formats[i].bytes();
    }
  }

  void addRow(const Row& row, const Densities& densities, double factor, PointTile& sums) const {
    Eigen::MatrixXd gathered;
    using Lanes = Eigen::Map<Eigen::Matrix<double, kLanes, 3>>;
    const char* next = storage_.as<char>() + row.offset;
    for (int i = 0; i < count(row.formats); ++i) {
      const BodyTree::Near& near = row.task->near[i];
      const std::vector<int>& nodes = columnsOf(near).nodes;
      const double* density = densities(near.body);
      gathered.resize(Index{3} * count(nodes), 1);
      for (Index c = 0; c < count(nodes); ++c)
        gathered.block<3, 1>(3 * c, 0) = factor * Vec3(density + Index{3} * nodes[c]);
      PointTile product;
      row.formats[i].multiply(next, gathered, &product);
      const Mat3 rotation = row.formats[i].unit() * tree_.bodies()[near.body].placement.rotation;
      Lanes(sums.data()) += Lanes(product.data()).lazyProduct(rotation.transpose());
      next += nodes.size() * row.formats[i].bytes();
    }
  }

  const BodyTree& tree_;
  std::vector<Row> rows_;
  std::vector<int> rowOfTask_;
  Buffer& spare_;
  std::size_t bytes_ = 0;
  Buffer storage_;
};

// Sums the pressures directly. For pressures, each body's proxy tree is a single leaf.
class DirectPressures : public NearField {
 public:
  DirectPressures(const BodyTree& tree, const std::vector<BodyTree::Task>& tasks, Fluid fluid)
      : tree_(tree), tasks_(tasks), fluid_(std::move(fluid)), ofSource_(tree.bodies().size()) {
    for (const BodyTree::Task& task : tasks) {
      for (const BodyTree::Near& near : task.near) ofSource_[near.body].push_back({&task, &near});
    }
  }

  Adder adderOf(const Densities& densities, double factor) const override {
    std::vector<Eigen::MatrixXd> found(ofSource_.size());
    parallelFor(count(found), [&](Index b) {
      const int body = static_cast<int>(b);
      if (!ofSource_[b].empty()) found[b] = pressuresOf(body, densities(body));
    });
    Eigen::MatrixXd ofTasks = Eigen::MatrixXd::Zero(kLanes, count(tasks_));
    for (int b = 0; b < count(found); ++b) {
      for (int i = 0; i < count(ofSource_[b]); ++i)
        ofTasks.col(ofSource_[b][i].task - tasks_.data()) += factor * found[b].col(i);
    }
    return [ofTasks](int task, PointTile& sums) {
      for (int lane = 0; lane < kLanes; ++lane) sums[lane] += ofTasks(lane, task);
    };
  }

 private:
  struct Target {
    const BodyTree::Task* task;
    const BodyTree::Near* near;
  };

  Eigen::MatrixXd pressuresOf(int body, const double* density) const {
    const auto& [proxyTree, placement] = tree_.bodies()[body];
    const Element& element = proxyTree->element();
    const std::shared_ptr<const Domain> domain = fluid_.seenFrom(placement).domain();
    KernelSettings settings = domain->complete(proxyTree->source().settings());
    settings.fields = Fields::Pressure;
    const auto sources = element.sources(
        element.onCells(Eigen::Map<const Vectors>(density, 3, element.nodeCount())), settings, {});
    const int cells = element.cells().size();
    const std::unique_ptr<SourceRun> run = sources->prepare(0, cells);
    Eigen::MatrixXd pressures = Eigen::MatrixXd::Zero(kLanes, count(ofSource_[body]));
    for (int i = 0; i < pressures.cols(); ++i) {
      const Target& target = ofSource_[body][i];
      const Vectors places = placesSeenFrom(tree_, *target.task, *target.near);
      for (int lane = 0; lane < places.cols(); ++lane) {
        FieldValue sum;
        run->addField(*domain, target.near->image.term, 0, cells, places.col(lane), settings, sum);
        pressures(lane, i) = sum.pressure / placement.scale;
      }
    }
    return pressures;
  }

  const BodyTree& tree_;
  const std::vector<BodyTree::Task>& tasks_;
  Fluid fluid_;
  std::vector<std::vector<Target>> ofSource_;
};

}  // namespace

std::unique_ptr<NearField> makeNearField(const BodyTree& tree,
                                         const std::vector<BodyTree::Task>& tasks,
                                         const Fluid& fluid, Fields fields, const Ranks& ranks,
                                         Buffer& spare, const Progress& progress) {
  if (fields == Fields::Pressure) return std::make_unique<DirectPressures>(tree, tasks, fluid);
  return std::make_unique<StoredBlocks>(tree, tasks, fluid, ranks, spare, progress);
}

}  // namespace stokeslet
