#include "physics/ports/pressure_leak.h"

#include <Eigen/SparseCore>

#include "base/parallel.h"
#include "physics/ports/channel_pressure.h"
#include "physics/ports/port_field.h"

namespace stokeslet {
namespace {

class LeakCancellation : public LinearOperator {
 public:
  LeakCancellation(const Element& element, const LinearOperator& layer)
      : matrix_(element.nodes().size(), element.nodes().size()) {
    const ChannelPressure pressure(element);
    const Eigen::VectorXd velocities = layer.apply(pressure.unitDensity().reshaped());
    const std::vector<int> near = pressure.nodesNear(element.nodes());
    std::vector<Eigen::Triplet<double>> entries;
    for (int row = 0; row < velocities.size(); ++row) {
      const Vec3 reading = pressure.readingAt(near[row / 3]);
      for (int axis = 0; axis < 3; ++axis)
        entries.emplace_back(row, 3 * near[row / 3] + axis, -velocities[row] * reading[axis]);
    }
    matrix_.setFromTriplets(entries.begin(), entries.end());
  }

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override { return matrix_ * vectors; }

 private:
  Eigen::SparseMatrix<double> matrix_;
};

class ChannelProbe : public SurfaceVelocities {
 public:
  using SurfaceVelocities::SurfaceVelocities;

  Vectors at(const Flow& flow, const Vectors& places, double tolerance,
             const Progress& progress) override {
    Flow layer = flow;
    layer.ports = {};
    Vectors velocities = SurfaceVelocities::at(layer, places, tolerance, progress.part(0, 0.5));
    const ChannelPressure pressure(flow.discretization->element());
    if (tolerance != tolerance_ || places.cols() != places_.cols() || places != places_) {
      layer.density = flow.fluid.viscosity * pressure.unitDensity();
      leak_ = SurfaceVelocities::at(layer, places, tolerance, progress.part(0.5, 1));
      nodes_ = pressure.nodesNear(places);
      places_ = places;
      tolerance_ = tolerance;
    }
    const Eigen::VectorXd pressures = pressure.of(flow.density) / flow.fluid.viscosity;
    parallelRanges(places.cols(), 64, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) {
        velocities.col(i) += portFlowAt(flow.surface(), flow.ports, places.col(i), Fields::Velocity,
                                        PortProfile::Side::Outer)
                                 .velocity -
                             pressures[nodes_[i]] * leak_.col(i);
      }
    });
    return velocities;
  }

 private:
  Vectors places_;
  double tolerance_ = 0;
  Vectors leak_;
  std::vector<int> nodes_;  // for each point, the node whose pressure it takes
};

}  // namespace

std::unique_ptr<LinearOperator> leakCancellation(const Element& element,
                                                 const LinearOperator& layer) {
  return std::make_unique<LeakCancellation>(element, layer);
}

std::unique_ptr<SurfaceProbe> makeChannelProbe(const Ranks& ranks) {
  return std::make_unique<ChannelProbe>(ranks);
}

}  // namespace stokeslet
