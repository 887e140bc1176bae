#include "vtkStokesPacking.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "stokeslet/crowd/packing.h"
#include "translate/copies.h"

vtkStandardNewMacro(vtkStokesPacking);

vtkStokesPacking::vtkStokesPacking() { SetPorts(1, {kSurface, "vtkPolyData"}); }

void vtkStokesPacking::Execute(stokeslet::Request& request) {
  using stokeslet::Placement;
  request.replicated = true;
  const stokeslet::Triangulated shape = shapeToCopy(request.input(), request.ranks);
  const std::vector<Placement> placements = pack(
      {shape.mesh, stokeslet::FluidSide::Outside, false, shape.rounding},
      {NumberOfBodies, VolumeFraction, Gap, SizeSpread, RandomOrientation,
       toEnum(Region, stokeslet::Packing::Region::Ball, "Region"), stokeslet::Vec3(Center), Seed},
      request.progress);
  writeCopies(shape, placements, request.output<vtkPointSet>());

  auto& places = request.output<vtkPolyData>(1);
  stokeslet::writeVertices(tabulate(placements, &Placement::position), places);
  stokeslet::addArray(places.GetPointData(), "Orientation",
                      tabulate(placements, [](const Placement& at) {
                        const Eigen::Quaterniond turn(at.turn);
                        return Eigen::Vector4d(turn.w(), turn.x(), turn.y(), turn.z());
                      }));
  stokeslet::addArray(places.GetPointData(), "Scale", tabulate(placements, &Placement::scale));
}
