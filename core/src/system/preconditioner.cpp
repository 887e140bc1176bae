#include "system/preconditioner.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/parallel.h"
#include "geometry/mesh/neighbors.h"
#include "kernel/block_product.h"
#include "linalg/blas.h"
#include "system/null_modes.h"

namespace stokeslet {
namespace {

// Extends a subdomain to `size` nodes by adding its overlap. Candidates are ordered by distance
// relative to the local node spacing, so that on a graded mesh the overlap surrounds the whole
// subdomain. Returns the shift of each node's periodic image.
std::vector<Vec3> addOverlap(const Discretization& discretization, const NeighborSearch& search,
                             int size, std::vector<int>& subdomain) {
  struct Candidate {
    double distance;
    int node;
    Vec3 shift;
  };
  const Vectors& nodes = discretization.nodes();
  std::vector<Candidate> ranked;
  for (const int own : subdomain) {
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
  std::vector<Vec3> shifts(subdomain.size(), Vec3::Zero());
  for (int i = 0; i < count(ranked) && count(subdomain) < size; ++i) {
    if (std::find(subdomain.begin(), subdomain.end(), ranked[i].node) != subdomain.end()) continue;
    subdomain.push_back(ranked[i].node);
    shifts.push_back(ranked[i].shift);
  }
  return shifts;
}

// The transposed submatrix for the given periodic images of some nodes, with the null modes
// deflated.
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

Preconditioner::Preconditioner(const BlockSource& exact, const Progress& progress,
                               const SystemExtensions& extensions)
    : ranks_(exact.ranks()) {
  // Where high accuracy is needed, as in a narrow gap, a subdomain must span several elements.
  const bool large =
      exact.discretization().element().cells().worth() > 60 && exact.settings().accuracy < 1e-8;
  const int own = large ? 64 : 32;
  const int withOverlap = large ? 176 : 64;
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
  const std::size_t floats = std::size_t{9} * own * withOverlap;
  inverses_ = Buffer(sizeof(float) * floats * mine.size());
  for (int p = mine.begin; p < mine.end; ++p) {
    subdomains_.push_back(
        {{tree.order.begin() + Index{p} * own, tree.order.begin() + std::min(nodes, (p + 1) * own)},
         inverses_.as<float>() + floats * subdomains_.size()});
  }
  parallelFor(
      count(subdomains_),
      [&](Index p) {
        Subdomain& subdomain = subdomains_[p];
        const Index unknowns = Index{3} * count(subdomain.nodes);
        const std::vector<Vec3> shifts =
            addOverlap(discretization, search, withOverlap, subdomain.nodes);
        Eigen::MatrixXd matrix =
            transposedBlock(source, cellsOfNode, nullModes, subdomain.nodes, shifts);
        const Eigen::VectorXd scales = matrix.diagonal().cwiseInverse();
        matrix = scales.asDiagonal() * matrix;
        subdomain.scales = scales.head(unknowns);
        Eigen::MatrixXd inverse = Eigen::MatrixXd::Identity(matrix.rows(), unknowns);
        if (!solveInPlace(matrix, inverse)) {
          throw SolveError(message("The system is singular near ",
                                   describe(discretization.nodes().col(subdomain.nodes[0])),
                                   ". Separate the surfaces that touch or coincide there."));
        }
        subdomain.inverse() = inverse.cast<float>();
      },
      progress.part(0, 0.9));
  coarse_ = CoarseLevel(source, tree, progress.part(0.9, 1));
  for (const auto& extension : extensions) {
    if (auto space = extension->coarseSpace(element)) coarseSpaces_.push_back(std::move(space));
  }
}

void Preconditioner::addCoarseSpaces(const Eigen::MatrixXd& vectors,
                                     Eigen::MatrixXd& densities) const {
  for (const auto& space : coarseSpaces_) densities += space->apply(vectors);
}

Eigen::MatrixXd Preconditioner::applySubdomains(const Eigen::MatrixXd& vectors) const {
  Eigen::MatrixXd result = Eigen::MatrixXd::Zero(vectors.rows(), vectors.cols());
  parallelRanges(count(subdomains_), 4, [&](Index begin, Index end) {
    for (Index p = begin; p < end; ++p) {
      const Subdomain& subdomain = subdomains_[p];
      Eigen::VectorXd local(subdomain.inverse().rows());
      for (Index v = 0; v < vectors.cols(); ++v) {
        for (Index i = 0; i < local.size(); ++i)
          local[i] = vectors(3 * subdomain.nodes[i / 3] + i % 3, v);
        for (Index i = 0; i < subdomain.scales.size(); ++i) {
          result(3 * subdomain.nodes[i / 3] + i % 3, v) =
              subdomain.scales[i] * dotProduct(subdomain.inverse().col(i).data(), local);
        }
      }
    }
  });
  ranks_.sum(result);
  return result;
}

Eigen::MatrixXd Preconditioner::apply(const Eigen::MatrixXd& vectors) const {
  const Eigen::MatrixXd densities = applySubdomains(vectors);
  return densities + coarse_.correction(vectors, densities);
}

Eigen::SparseMatrix<double> Preconditioner::applySubdomains(
    const Eigen::SparseMatrix<double>& vectors) const {
  if (vectors.cols() <= 8) return applySubdomains(Eigen::MatrixXd(vectors)).sparseView();
  using ByRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;
  const ByRows rows = vectors;
  std::vector<Eigen::Triplet<double>> entries;
  for (const Subdomain& subdomain : subdomains_) {
    const auto unknown = [&](Index i) { return 3 * subdomain.nodes[i / 3] + i % 3; };
    std::map<Index, Eigen::VectorXd> columns;
    for (Index i = 0; i < subdomain.inverse().rows(); ++i) {
      for (ByRows::InnerIterator entry(rows, unknown(i)); entry; ++entry) {
        columns.try_emplace(entry.col(), Eigen::VectorXd::Zero(subdomain.inverse().rows()))
            .first->second[i] = entry.value();
      }
    }
    for (const auto& [column, local] : columns) {
      for (Index i = 0; i < subdomain.scales.size(); ++i) {
        entries.emplace_back(
            unknown(i), column,
            subdomain.scales[i] * dotProduct(subdomain.inverse().col(i).data(), local));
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
