#include "vtkStokesPacking.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "base/error.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/progress.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/cell.h"
#include "translate/copies.h"

vtkStandardNewMacro(vtkStokesPacking);

vtkStokesPacking::vtkStokesPacking() { SetPorts(1, {kSurface, "vtkPolyData"}); }

void vtkStokesPacking::Execute(stokeslet::Request& request) {
  using stokeslet::Placement;
  request.replicated = true;
  const stokeslet::Triangulated shape = shapeToCopy(request.input(), request.ranks);
  const stokeslet::SurfaceInput surface{shape.mesh, stokeslet::FluidSide::Outside, false,
                                        shape.rounding};
  const stokeslet::Packing packing{
      NumberOfBodies,
      VolumeFraction,
      Gap,
      SizeSpread,
      RandomOrientation,
      toEnum(Region, stokeslet::Packing::Region::PeriodicCell, "Region"),
      stokeslet::Vec3(Center),
      Seed};
  const std::vector<Placement> placements = pack(surface, packing, request.progress);
  writeCopies(shape, placements, request.output<vtkPointSet>());
  if (packing.region == stokeslet::Packing::Region::PeriodicCell)
    storePeriods(cellOf(surface, packing, placements), request.outputs[0]->GetFieldData());

  auto& places = request.output<vtkPolyData>(1);
  stokeslet::writeVertices(tabulate(placements, &Placement::position), places);
  stokeslet::writePlacements(placements, places.GetPointData());
}
