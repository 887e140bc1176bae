#include "post/body_resistance.h"

#include <array>
#include <cmath>

#include "base/error.h"
#include "linalg/decompositions.h"
#include "physics/linear_motions.h"

namespace stokeslet {
namespace {

// The generator of rotations about an axis, acting on the five components of a strain.
Eigen::MatrixXd strainGenerator(int axis) {
  const Mat3 spin = crossMatrix(Vec3::Unit(axis));
  Eigen::MatrixXd generator(5, 5);
  for (int i = 0; i < 5; ++i) {
    for (int j = 0; j < 5; ++j) {
      generator(i, j) =
          unitStrain(i).cwiseProduct(spin * unitStrain(j) - unitStrain(j) * spin).sum();
    }
  }
  return generator;
}

// A strain rotates free bodies at the rate `rotationRates` (3 × 5), which makes their orientation
// distribution nonuniform. Rotational diffusion opposes this, and the work done gives the Brownian
// stress (Rallison, J. Fluid Mech. 84, 1978).
double brownianDissipation(const Eigen::MatrixXd& rotationRates, const Mat3& rotationalMobility) {
  const std::array<Eigen::MatrixXd, 3> generators{strainGenerator(0), strainGenerator(1),
                                                  strainGenerator(2)};
  Eigen::MatrixXd orientationBias = Eigen::MatrixXd::Zero(5, 1);
  Eigen::MatrixXd diffusion = Eigen::MatrixXd::Zero(5, 5);
  for (int a = 0; a < 3; ++a) {
    orientationBias += generators[a].transpose().lazyProduct(rotationRates.row(a).transpose());
    for (int b = 0; b < 3; ++b) {
      diffusion += rotationalMobility(a, b) * generators[a].transpose().lazyProduct(generators[b]);
    }
  }
  return orientationBias.cwiseProduct(inverseOf(diffusion).lazyProduct(orientationBias)).sum();
}

}  // namespace

Mat6 motionShift(const Vec3& offset) {
  Mat6 shift = Mat6::Identity();
  shift.topRightCorner<3, 3>() = -crossMatrix(offset);
  return shift;
}

void moveCenter(BodyResistance& body, const Vec3& center) {
  const Vec3 back = body.center - center;
  Eigen::MatrixXd shift = Eigen::MatrixXd::Identity(kLinearMotions, kLinearMotions);
  shift.topLeftCorner<6, 6>() = motionShift(back);
  for (int k = 0; k < 5; ++k) shift.block<3, 1>(0, 6 + k) = unitStrain(k) * back;
  body.linear = shift.transpose().lazyProduct(body.linear.lazyProduct(shift).eval()).eval();
  body.resistance = body.linear.topLeftCorner<6, 6>();
  body.errorBound = motionShift(back).transpose() * body.errorBound * motionShift(back);
  body.mobility = motionShift(-back) * body.mobility * motionShift(-back).transpose();
  body.center = center;
}

BodyResistance describeResistance(const Eigen::MatrixXd& resistance, const Vec3& center,
                                  double viscosity) {
  BodyResistance body;
  body.center = center;
  body.linear = resistance;
  body.resistance = resistance.topLeftCorner<6, 6>();
  const std::optional<Eigen::MatrixXd> inverse = inverseOfPositive(body.resistance);
  if (!resistance.allFinite() || !inverse) {
    throw SolveError(
        message("The resistance of the body at ", describe(center), " is not positive definite, ",
                "so its mesh is too coarse for its shape or its gaps. Refine the mesh."));
  }
  body.mobility = (*inverse + inverse->transpose()) / 2;

  const Mat3 rotational = body.rotationalMobility();
  const Mat3 coupling = body.mobility.topRightCorner<3, 3>();
  const Vec3 skew(coupling(2, 1) - coupling(1, 2), coupling(0, 2) - coupling(2, 0),
                  coupling(1, 0) - coupling(0, 1));
  const Vec3 offset =
      (Mat3::Identity() - rotational / rotational.trace()).inverse() * skew / rotational.trace();
  const Mat3 arm = crossMatrix(offset);
  body.centerOfMobility = center + offset;
  body.translationalMobility = body.mobility.topLeftCorner<3, 3>() + coupling * arm -
                               arm * coupling.transpose() - arm * rotational * arm;
  body.hydrodynamicRadius = 1 / (2 * kPi * viscosity * body.translationalMobility.trace());

  // In the average over random orientations, the five strains have equal weights.
  const Eigen::MatrixXd straining = resistance.topRightCorner(6, 5);
  const Eigen::MatrixXd following = inverse->lazyProduct(straining);
  const double viscous =
      resistance.diagonal().tail(5).sum() - straining.cwiseProduct(following).sum();
  body.highFrequencyViscosityVolume = viscous / (10 * viscosity);
  body.viscosityVolume =
      (viscous + brownianDissipation(following.bottomRows(3), rotational)) / (10 * viscosity);
  return body;
}

}  // namespace stokeslet
