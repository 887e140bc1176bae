#pragma once

#include "domain/far_images.h"
#include "fmm/treecode.h"

namespace stokeslet {

/// Evaluates the flow of a known density and of all its periodic images. The pressure is only the
/// periodic part.
class ImageField {
 public:
  /// Keeps a reference to `far`, which must outlive it. The sources of `far` lie within `bounds`.
  ImageField(const Treecode& far, const Box& bounds, const Periods& periods, double accuracy);

  /// Maps each point to its periodic image in the periodic cell in which the sums are valid.
  Vectors inCell(Vectors points) const;
  /// Adds the flow at targets that `inCell` has mapped. The closer together the targets are, the
  /// lower the cost per target.
  void add(const Domain& domain, const SourceRun& near, const Vectors& targets, Fields fields,
           FieldValue* sums) const;

 private:
  // Adds the near periodic images at `shifts`, and the far periodic images if `withFar`.
  void addImages(const Domain& domain, const SourceRun& near, const Vectors& targets,
                 const std::vector<Vec3>& shifts, bool withFar, Fields fields,
                 FieldValue* sums) const;

  const Treecode& far_;
  Box bounds_;
  double accuracy_;
  Periods periods_;  // centred on the sources
  FarImages images_;
  Eigen::Matrix4Xd flow_;
};

}  // namespace stokeslet
