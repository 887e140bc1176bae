#include "vtkStokesExactSolution.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "exact/exact_solution.h"
#include "translate/arrays.h"
#include "translate/blocks.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesExactSolution);

vtkStokesExactSolution::vtkStokesExactSolution() { SetPorts(1, {kLikeInput}); }

stokeslet::ExactSolution vtkStokesExactSolution::GetExactSolution() const {
  using stokeslet::Vec3;
  return {toEnum(Reference, stokeslet::Reference::Duct, "Reference"),
          Viscosity,
          Vec3(Center),
          Radius,
          PolarRadius,
          Vec3(Velocity),
          Vec3(AngularVelocity),
          {Modes, Vec3(Axis)},
          Eigen::Vector2d(DuctHalfWidths),
          PressureGradient};
}

void vtkStokesExactSolution::Execute(stokeslet::Request& request) {
  const stokeslet::ExactSolution exact = GetExactSolution();
  for (vtkDataSet* leaf : stokeslet::copyLeaves(request.input(), request.outputs[0])) {
    const stokeslet::Vectors points = stokeslet::pointsOf(*leaf);
    stokeslet::addArray(leaf->GetPointData(), "ExactVelocity", exact.velocities(points));
    stokeslet::addArray(leaf->GetPointData(), "ExactTraction", exact.tractions(points));
    if (exact.kind != stokeslet::Reference::Duct) {
      stokeslet::addArray(leaf->GetPointData(), "ExactForceDensity", exact.forceDensities(points));
    }
  }
}
