#pragma once

#include "stokeslet/domain/far_images.h"
#include "stokeslet/operator/far_field.h"

namespace stokeslet {

/// Sums a known density over all its images in a periodic cell. The pressure is the periodic part.
class ImageField {
 public:
  /// It refers to `far`, whose sources lie within `bounds`.
  ImageField(const FarField& far, const Box& bounds, const Periods& periods, double accuracy);

  /// As FarField::add, for all the targets.
  void add(const Domain& domain, const SourceRun& near, const Eigen::Ref<const Vectors>& targets,
           Fields fields, FieldValue* sums) const;

 private:
  const FarField& far_;
  Periods periods_;  // about the sources' centre
  FarImages images_;
  Eigen::Matrix4Xd flow_;
};

}  // namespace stokeslet
