#include "stokeslet/solver/preconditioner.h"

#include <algorithm>
#include <map>
#include <utility>

#include "stokeslet/base/blas.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/kernel/block_product.h"
#include "stokeslet/mesh/neighbors.h"
#include "stokeslet/solver/channel_level.h"
#include "stokeslet/solver/null_modes.h"

namespace stokeslet {
namespace {

// Adds the nodes that rank nearest to any of the patch's own, so that a graded mesh has a rim all
// round. Returns the shift of the image of each.
std::vector<Vec3> addRim(const Discretization& discretization, const NeighborSearch& search,
                         int size, std::vector<int>& patch) {
  struct Candidate {
    double distance;
    int node;
    Vec3 shift;
  };
  const Vectors& nodes = discretization.nodes();
  std::vector<Candidate> ranked;
  for (const int own : patch) {
    const Vec3 place = nodes.col(own);
    const std::vector<int> nearest = search.nearest(place, size > 64 ? size / 3 : 14);
    const double reach = (nodes.col(nearest.back()) - place).norm();
    discretization.surface().forEachImage(widened(Box(place), reach), [&](const Vec3& shift) {
      for (const int other : shift.isZero(0) ? nearest : search.within(place - shift, reach))
        ranked.push_back({(nodes.col(other) + shift - place).norm() / reach, other, shift});
    });
  }
  std::sort(ranked.begin(), ranked.end(), [](const Candidate& a, const Candidate& b) {
    return std::pair(a.distance, a.node) < std::pair(b.distance, b.node);
  });
  std::vector<Vec3> shifts(patch.size(), Vec3::Zero());
  for (int i = 0; i < count(ranked) && count(patch) < size; ++i) {
    if (std::find(patch.begin(), patch.end(), ranked[i].node) != patch.end()) continue;
    patch.push_back(ranked[i].node);
    shifts.push_back(ranked[i].shift);
  }
  return shifts;
}

// The transpose of the operator among some nodes' images, with the null modes deflated.
Eigen::MatrixXd transposedBlock(const BlockSource& source,
                                const std::vector<std::vector<int>>& cellsOfNode,
                                const NullModes& nullModes, const std::vector<int>& nodes,
                                const std::vector<Vec3>& shifts) {
  const Index n = count(nodes);
  std::map<std::array<double, 3>, std::vector<Index>> placesOnImage;
  for (Index j = 0; j < n; ++j)
    placesOnImage[{shifts[j].x(), shifts[j].y(), shifts[j].z()}].push_back(j);
  Eigen::MatrixXd matrix(3 * n, 3 * n);
  BlockRow blocks;
  for (const auto& [image, places] : placesOnImage) {
    std::vector<int> own;
    std::vector<int> cells;
    for (const Index j : places) {
      own.push_back(nodes[j]);
      cells.insert(cells.end(), cellsOfNode[nodes[j]].begin(), cellsOfNode[nodes[j]].end());
    }
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    const ColumnSet columns = source.columnsOf(cells, own);
    std::vector<Vec3> seen = shifts;
    for (Vec3& shift : seen) shift -= Vec3(image.data());
    for (Index first = 0; first < n; first += kLanes) {
      const int used = static_cast<int>(std::min<Index>(kLanes, n - first));
      source.fill(&nodes[first], used, columns, blocks,
                  placesOnImage.size() > 1 ? &seen[first] : nullptr);
      for (int lane = 0; lane < used; ++lane) {
        for (Index k = 0; k < count(own); ++k) {
          matrix.block<3, 3>(3 * places[k], 3 * (first + lane)) =
              (blocks.at(k, lane) + nullModes.deflation(nodes[first + lane], own[k])).transpose();
        }
      }
    }
  }
  return matrix;
}

std::vector<Eigen::Triplet<double>> gatherEntries(const Ranks& ranks,
                                                  const std::vector<Eigen::Triplet<double>>& mine) {
  Eigen::MatrixXd numbers(3, count(mine));
  for (int i = 0; i < count(mine); ++i)
    numbers.col(i) << mine[i].row(), mine[i].col(), mine[i].value();
  numbers = ranks.gatherColumns(numbers);
  std::vector<Eigen::Triplet<double>> all;
  for (const auto& entry : numbers.colwise())
    all.emplace_back(static_cast<int>(entry[0]), static_cast<int>(entry[1]), entry[2]);
  return all;
}

}  // namespace

Preconditioner::Preconditioner(const BlockSource& exact, const Progress& progress)
    : ranks_(exact.ranks()) {
  // Where many digits are needed, as in a narrow gap, a patch must reach over a few cells.
  const bool large =
      exact.discretization().element().cells().worth() > 60 && exact.settings().accuracy < 1e-8;
  const int own = large ? 64 : 32;
  const int withRim = large ? 176 : 64;
  const BlockSource source =
      exact.loosened(std::min(1e-3, 1.5 * std::sqrt(exact.settings().accuracy)));
  const Discretization& discretization = source.discretization();
  const Bisection tree(discretization.nodes(), own, kLanes, ranks_);
  const NeighborSearch search(discretization.nodes());
  const NullModes nullModes(discretization);
  std::vector<std::vector<int>> cellsOfNode(discretization.nodeCount());
  for (std::vector<int>& cells : cellsOfNode) cells.reserve(6);
  const Element& element = discretization.element();
  for (int cell = 0, shape = 0; cell < element.cells().size(); ++cell) {
    for (const int end = element.cells().firstShape(cell + 1); shape < end; ++shape)
      cellsOfNode[element.nodeOfShape()[shape]].push_back(cell);
  }
  const int nodes = discretization.nodeCount();
  const Ranks::Share mine = ranks_.share((nodes + own - 1) / own);
  const std::size_t floats = std::size_t{9} * own * withRim;
  inverses_ = Buffer(sizeof(float) * floats * mine.size());
  for (int p = mine.begin; p < mine.end; ++p) {
    patches_.push_back(
        {{tree.order.begin() + Index{p} * own, tree.order.begin() + std::min(nodes, (p + 1) * own)},
         inverses_.as<float>() + floats * patches_.size()});
  }
  parallelFor(
      count(patches_),
      [&](Index p) {
        Patch& patch = patches_[p];
        const Index unknowns = Index{3} * count(patch.nodes);
        const std::vector<Vec3> shifts = addRim(discretization, search, withRim, patch.nodes);
        Eigen::MatrixXd matrix =
            transposedBlock(source, cellsOfNode, nullModes, patch.nodes, shifts);
        const Eigen::VectorXd scales = matrix.diagonal().cwiseInverse();
        matrix = scales.asDiagonal() * matrix;
        patch.scales = scales.head(unknowns);
        Eigen::MatrixXd inverse = Eigen::MatrixXd::Identity(matrix.rows(), unknowns);
        if (!solveInPlace(matrix, inverse)) {
          throw SolveError(message("The system is singular near ",
                                   describe(discretization.nodes().col(patch.nodes[0])),
                                   ". Separate the surfaces that touch or coincide there."));
        }
        patch.inverse() = inverse.cast<float>();
      },
      progress.part(0, 0.9));
  coarse_ = CoarseLevel(source, tree, progress.part(0.9, 1));
  if (!discretization.surface().ports().empty())
    channels_ = std::make_shared<ChannelLevel>(element);
}

void Preconditioner::addAlongChannels(const Eigen::MatrixXd& vectors,
                                      Eigen::MatrixXd& densities) const {
  if (channels_) densities += channels_->apply(vectors);
}

Eigen::MatrixXd Preconditioner::applyPatches(const Eigen::MatrixXd& vectors) const {
  Eigen::MatrixXd result = Eigen::MatrixXd::Zero(vectors.rows(), vectors.cols());
  parallelRanges(count(patches_), 4, [&](Index begin, Index end) {
    for (Index p = begin; p < end; ++p) {
      const Patch& patch = patches_[p];
      Eigen::VectorXd local(patch.inverse().rows());
      for (Index v = 0; v < vectors.cols(); ++v) {
        for (Index i = 0; i < local.size(); ++i)
          local[i] = vectors(3 * patch.nodes[i / 3] + i % 3, v);
        for (Index i = 0; i < patch.scales.size(); ++i) {
          result(3 * patch.nodes[i / 3] + i % 3, v) =
              patch.scales[i] * dotProduct(patch.inverse().col(i).data(), local);
        }
      }
    }
  });
  ranks_.sum(result);
  return result;
}

Eigen::MatrixXd Preconditioner::apply(const Eigen::MatrixXd& vectors) const {
  const Eigen::MatrixXd densities = applyPatches(vectors);
  return densities + coarse_.correction(vectors, densities);
}

Eigen::SparseMatrix<double> Preconditioner::applyPatches(
    const Eigen::SparseMatrix<double>& vectors) const {
  if (vectors.cols() <= 8) return applyPatches(Eigen::MatrixXd(vectors)).sparseView();
  using ByRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;
  const ByRows rows = vectors;
  std::vector<Eigen::Triplet<double>> entries;
  for (const Patch& patch : patches_) {
    const auto unknown = [&](Index i) { return 3 * patch.nodes[i / 3] + i % 3; };
    std::map<Index, Eigen::VectorXd> columns;
    for (Index i = 0; i < patch.inverse().rows(); ++i) {
      for (ByRows::InnerIterator entry(rows, unknown(i)); entry; ++entry) {
        columns.try_emplace(entry.col(), Eigen::VectorXd::Zero(patch.inverse().rows()))
            .first->second[i] = entry.value();
      }
    }
    for (const auto& [column, local] : columns) {
      for (Index i = 0; i < patch.scales.size(); ++i) {
        entries.emplace_back(unknown(i), column,
                             patch.scales[i] * dotProduct(patch.inverse().col(i).data(), local));
      }
    }
  }
  if (ranks_.size() > 1) entries = gatherEntries(ranks_, entries);
  Eigen::SparseMatrix<double> result(vectors.rows(), vectors.cols());
  result.setFromTriplets(entries.begin(), entries.end());
  return result;
}

double Preconditioner::bytes() const {
  return coarse_.bytes() + static_cast<double>(inverses_.bytes());
}

}  // namespace stokeslet
