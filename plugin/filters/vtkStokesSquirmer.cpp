#include "vtkStokesSquirmer.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "stokeslet/flow/slip.h"
#include "translate/blocks.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesSquirmer);

vtkStokesSquirmer::vtkStokesSquirmer() { SetPorts(1, {kLikeInput}); }

void vtkStokesSquirmer::Execute(stokeslet::Request& request) {
  const stokeslet::Squirmer squirmer{Modes, stokeslet::Vec3(Axis)};
  std::vector<vtkDataSet*> leaves = stokeslet::copyLeaves(request.input(), request.outputs[0]);
  // The partitions of a block are one body, so they share a centre.
  auto leaf = leaves.begin();
  const std::vector<stokeslet::Block> blocks = stokeslet::blocksOf(request.input());
  if (blocks.empty()) validate(stokeslet::TriangleMesh());
  for (const stokeslet::Block& block : blocks) {
    const stokeslet::Triangulated source(block.data);
    const stokeslet::Vectors slip =
        squirmerSlip({source.mesh, stokeslet::FluidSide::Outside, true, source.rounding}, squirmer);
    for (Eigen::Index done = 0; done < slip.cols(); ++leaf) {
      stokeslet::addArray((*leaf)->GetPointData(), "Slip",
                          slip.middleCols(done, (*leaf)->GetNumberOfPoints()));
      done += (*leaf)->GetNumberOfPoints();
    }
  }
}
