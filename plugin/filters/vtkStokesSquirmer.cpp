#include "vtkStokesSquirmer.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "physics/slip.h"
#include "translate/blocks.h"
#include "translate/places.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesSquirmer);

vtkStokesSquirmer::vtkStokesSquirmer() { SetPorts(1, {kLikeInput}); }

void vtkStokesSquirmer::Execute(stokeslet::Request& request) {
  const stokeslet::Squirmer squirmer{Modes, stokeslet::Vec3(Axis)};
  // The partitions of a block are one body, so they share a centre.
  const std::vector<stokeslet::Block> blocks = stokeslet::blocksOf(request.input(), request.ranks);
  if (blocks.empty()) validate(stokeslet::TriangleMesh());
  std::vector<stokeslet::Vec3> places;
  std::vector<stokeslet::Vec3> slips;
  for (const stokeslet::Block& block : blocks) {
    const stokeslet::Triangulated source(block.data);
    const stokeslet::Vectors slip =
        squirmerSlip({source.mesh, stokeslet::FluidSide::Outside, true, source.rounding}, squirmer);
    for (Eigen::Index i = 0; i < slip.cols(); ++i) {
      // Skip zero slips: a point that no triangle uses may be the ghost copy of a point that has a
      // slip.
      if (slip.col(i).isZero(0)) continue;
      places.emplace_back(source.mesh.points.col(i));
      slips.emplace_back(slip.col(i));
    }
  }
  const std::vector<vtkDataSet*> leaves =
      stokeslet::copyLeaves(request.input(), request.outputs[0]);
  const Eigen::MatrixXd slip = stokeslet::lookUpByPosition(
      stokeslet::toVectors(places), stokeslet::toVectors(slips), stokeslet::pointsOf(leaves));
  Eigen::Index first = 0;
  for (vtkDataSet* leaf : leaves) {
    stokeslet::addArray(leaf->GetPointData(), "Slip",
                        slip.middleCols(first, leaf->GetNumberOfPoints()));
    first += leaf->GetNumberOfPoints();
  }
}
