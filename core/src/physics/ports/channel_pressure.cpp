#include "physics/ports/channel_pressure.h"

#include "base/parallel.h"
#include "geometry/mesh/neighbors.h"

namespace stokeslet {

ChannelPressure::ChannelPressure(const Element& element)
    : element_(element), unit_(Vectors::Zero(3, element.nodeCount())) {
  const Surface& surface = element.surface();
  const Vectors normals = element.weighNormals();
  std::vector<int> shellOfNode(element.nodeCount());
  for (int s = 0; s < count(surface.shells()); ++s) {
    if (!surface.isChannel(s)) continue;
    for (const int shape : element.shapesOf(surface.cellsOf(surface.shells()[s].triangles))) {
      const int node = element.nodeOfShape()[shape];
      unit_.col(node) += normals.col(shape) / element.weights()[node];
      shellOfNode[node] = s;
    }
  }
  for (int node = 0; node < element.nodeCount(); ++node) {
    if (unit_.col(node).isZero(0)) continue;
    nodes_.push_back(node);
    shells_.push_back(shellOfNode[node]);
  }
}

std::vector<int> ChannelPressure::nodesNear(const Vectors& places) const {
  const NeighborSearch search(element_.nodes()(kAll, nodes_));
  std::vector<int> near(places.cols());
  parallelRanges(places.cols(), 1024, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) near[i] = nodes_[search.nearest(places.col(i), 1)[0]];
  });
  return near;
}

Eigen::VectorXd ChannelPressure::of(const Vectors& density) const {
  Eigen::VectorXd pressures = Eigen::VectorXd::Zero(element_.nodeCount());
  for (const int node : nodes_) pressures[node] = readingAt(node).dot(density.col(node));
  return pressures;
}

}  // namespace stokeslet
