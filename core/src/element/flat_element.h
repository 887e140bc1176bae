#pragma once

#include "element/linear_element.h"
#include "element/pressure_modes.h"

namespace stokeslet {

/// Flat triangles with a continuous linear force density, enriched with discontinuous functions
/// (`PressureModes`). The enrichment represents the density of a uniform pressure, f = n, which
/// jumps at each edge. Such a pressure then moves no fluid, and walls do not leak.
///
/// The enrichment adds no unknowns, since its amplitudes are linear in the nodal values. A node's
/// value is the area-weighted mean of the density at the triangle corners around the node.
class FlatElement : public LinearElement {
 public:
  /// `enrichmentWeights` scales the enrichment at each mesh point, and 0 turns it off there. If the
  /// vector is empty, the weights come from `enrichmentWeightsOf`.
  explicit FlatElement(std::shared_ptr<const Surface> surface,
                       Eigen::VectorXd enrichmentWeights = {});

  const Eigen::VectorXd& enrichmentWeights() const { return modes_.enrichmentWeights; }

  Vectors onCells(const Vectors& density) const override;
  Vectors sumCells(const Vectors& cornerField) const override;
  Vectors unitPressure() const override;

  ColumnSet columnsOf(const std::vector<int>& triangles,
                      const std::vector<int>& firstNodes) const override;
  bool keepsBlocksSymmetric() const override { return modes_.modes.empty(); }
  void fill(const TriangleIntegrals& integrals, const Targets& targets, const ColumnSet& columns,
            BlockRow& blocks) const override;

  /// The density is discontinuous, so each triangle corner is a separate source.
  FarSources farSourcesOf(const std::vector<int>& triangles) const override;
  Eigen::MatrixXd farStrengths(const std::vector<int>& sources,
                               const Eigen::MatrixXd& densities) const override;

 private:
  // The enriched density at a triangle's corners. `density` has three numbers per node.
  Mat3 onTriangle(int triangle, const double* density) const;
  bool isPlain(int point) const;

  PressureModes modes_;
};

}  // namespace stokeslet
