#pragma once

#include "stokeslet/domain/far_images.h"
#include "stokeslet/operator/far_field.h"

namespace stokeslet {

/// Sums a known density over all its images in a periodic cell. The pressure is the periodic part.
class ImageField {
 public:
  /// It refers to `far`, whose sources lie within `bounds`.
  ImageField(const FarField& far, const Box& bounds, const Periods& periods, double accuracy);

  /// Each point's image in the box that the sums hold in.
  Vectors inCell(Vectors points) const;
  /// Adds the flow at some such points. The nearer they are to each other, the less each costs.
  void add(const Domain& domain, const SourceRun& near, const Vectors& targets, Fields fields,
           FieldValue* sums) const;

 private:
  // Adds these near images, and the far ones if `withFar`.
  void addImages(const Domain& domain, const SourceRun& near, const Vectors& targets,
                 const std::vector<Vec3>& shifts, bool withFar, Fields fields,
                 FieldValue* sums) const;

  const FarField& far_;
  Box bounds_;
  double accuracy_;
  Periods periods_;  // about the sources' centre
  FarImages images_;
  Eigen::Matrix4Xd flow_;
};

}  // namespace stokeslet
