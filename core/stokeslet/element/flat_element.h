#pragma once

#include "stokeslet/element/linear_element.h"
#include "stokeslet/element/pressure_modes.h"

namespace stokeslet {

/// The continuous density with its PressureModes, so that a uniform pressure moves no fluid and
/// walls do not leak. A node's value is the mean of the density at its corners, by area.
class FlatElement : public LinearElement {
 public:
  /// See PressureModes.
  explicit FlatElement(std::shared_ptr<const Surface> surface, Eigen::VectorXd tightness = {});

  const Eigen::VectorXd& tightness() const { return modes_.tightness; }

  Vectors onCells(const Vectors& density) const override;
  Vectors sumCells(const Vectors& cornerField) const override;
  Vectors unitPressure() const override;

  ColumnSet columnsOf(const std::vector<int>& triangles,
                      const std::vector<int>& firstNodes) const override;
  bool keepsBlocksSymmetric() const override { return modes_.modes.empty(); }
  void fill(const TriangleIntegrals& integrals, const Targets& targets, const ColumnSet& columns,
            BlockRow& blocks) const override;

  /// Each corner by itself.
  FarSources farSourcesOf(const std::vector<int>& triangles) const override;
  Eigen::MatrixXd farStrengths(const std::vector<int>& sources,
                               const Eigen::MatrixXd& densities) const override;

 private:
  // `density` has three numbers a node.
  Mat3 onTriangle(int triangle, const double* density) const;
  bool isPlain(int point) const;

  PressureModes modes_;
};

}  // namespace stokeslet
