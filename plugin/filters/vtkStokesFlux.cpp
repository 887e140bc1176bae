#include "vtkStokesFlux.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "frontend/fields.h"
#include "translate/blocks.h"
#include "translate/places.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesFlux);

namespace stokeslet {
namespace {

// A key that distinguishes a VTK cell from other cells and from its reversed copy. It is the same
// on every MPI rank.
Vec3 signatureOf(vtkDataSet& data, vtkIdType cell, vtkIdList* ids) {
  data.GetCellPoints(cell, ids);
  Vec3 sum = Vec3::Zero();
  for (vtkIdType k = 0; k < ids->GetNumberOfIds(); ++k)
    sum += std::sqrt(static_cast<double>(k) + 2.5) * Vec3(data.GetPoint(ids->GetId(k)));
  return sum;
}

// Adds the mean normal velocity of each VTK cell, from the fluxes through the triangles of the
// whole probe.
void addNormalVelocities(const std::vector<Block>& blocks, const std::vector<Triangulated>& sources,
                         const Flux& flux, const std::vector<vtkDataSet*>& leaves) {
  const vtkNew<vtkIdList> ids;
  std::vector<Vec3> cells;
  std::vector<Eigen::Vector2d> sums;  // flux and area
  int next = 0;
  for (int i = 0; i < count(sources); ++i) {
    const Triangulated& source = sources[i];
    for (int t = 0; t < source.mesh.triangleCount(); ++t) {
      if (t == 0 || source.cellOfTriangle[t] != source.cellOfTriangle[t - 1]) {
        cells.push_back(signatureOf(*blocks[i].data, source.cellOfTriangle[t], ids));
        sums.emplace_back(0, 0);
      }
      sums.back() += Eigen::Vector2d(flux.throughTriangle[next++], source.mesh.area(t));
    }
  }
  std::vector<Vec3> wanted;
  for (vtkDataSet* leaf : leaves) {
    for (vtkIdType cell = 0; cell < leaf->GetNumberOfCells(); ++cell)
      wanted.push_back(signatureOf(*leaf, cell, ids));
  }
  const Eigen::MatrixXd means = lookUpByPosition(
      toVectors(cells),
      tabulate(sums, [](const Eigen::Vector2d& sum) { return sum[1] > 0 ? sum[0] / sum[1] : 0; }),
      toVectors(wanted));
  Index first = 0;
  for (vtkDataSet* leaf : leaves) {
    addArray(leaf->GetCellData(), "NormalVelocity",
             means.middleCols(first, leaf->GetNumberOfCells()));
    leaf->GetCellData()->SetActiveScalars("NormalVelocity");
    first += leaf->GetNumberOfCells();
  }
}

}  // namespace
}  // namespace stokeslet

vtkStokesFlux::vtkStokesFlux() { SetPorts(2, {kLikeInput, "vtkTable"}); }

void vtkStokesFlux::Execute(stokeslet::Request& request) {
  const stokeslet::FlowField& field = GetVelocityField(request);
  std::vector<stokeslet::Triangulated> sources;
  stokeslet::TriangleMesh probe;
  const std::vector<stokeslet::Block> blocks = blocksOf(request.input(1), request.ranks);
  for (const stokeslet::Block& block : blocks) {
    stokeslet::Triangulated& source = sources.emplace_back(block.data);
    stokeslet::dropRepeatedTriangles(source);
    append(probe, source.mesh);
  }
  const stokeslet::Flux flux = fluxThrough(field, probe, GetCoreFrame(), request.progress);

  stokeslet::addNormalVelocities(blocks, sources, flux,
                                 stokeslet::copyLeaves(request.input(1), request.outputs[0]));
  if (request.ranks.rank() > 0) return;
  writeFlux(flux, request.table(1).rows);
}
