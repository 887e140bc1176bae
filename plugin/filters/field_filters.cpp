// The filters that integrate a solved flow: along streamlines, and over a surface.
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include "frontend/fields.h"
#include "geometry/shapes/probes.h"
#include "physics/ports/inlet_seeds.h"
#include "registry.h"
#include "translate/blocks.h"
#include "translate/flows.h"
#include "translate/outputs.h"
#include "translate/places.h"
#include "translate/triangles.h"

namespace stokeslet {
namespace {

Vectors seedsOf(const Request& request, const Flow& flow) {
  if (request.inputs.size() > 1) {
    const SharedPoints seeds(vtkCompositeDataSet::GetDataSets(request.input(1)), "seed",
                             request.ranks);
    if (seeds.all().cols() == 0)
      throw InputError("Seeds has no points. Connect a dataset that has.");
    return seeds.all();
  }
  const Settings& given = request.settings;
  const int seeds = given.integer("NumberOfSeeds");
  if (given.integer("SeedType") == 0)
    return seedsOnSphere(Vec3(given.vector("Center")), given.number("Radius"), seeds);
  if (given.integer("SeedType") == 1)
    return seedsOnLine(Vec3(given.vector("Point1")), Vec3(given.vector("Point2")), seeds);
  return seedsOnInlets(flow, seeds);
}

void streamlinesFilter(Request& request) {
  const FlowField& field = fieldOf(request, Fields::Velocity);
  auto& output = request.output<vtkPolyData>();
  writeCells(runStreamlines(field, seedsOf(request, field.flow()), request.settings, request,
                            output.GetPointData(), output.GetCellData()),
             output);
  output.GetPointData()->SetActiveVectors("Velocity");
  output.GetPointData()->SetActiveScalars("Speed");
}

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
  addToEach(leaves, vtkDataObject::CELL, "NormalVelocity", means);
  for (vtkDataSet* leaf : leaves) leaf->GetCellData()->SetActiveScalars("NormalVelocity");
}

void fluxFilter(Request& request) {
  const FlowField& field = fieldOf(request, Fields::Velocity);
  std::vector<Triangulated> sources;
  TriangleMesh probe;
  const std::vector<Block> blocks = blocksOf(request.input(1), request.ranks);
  for (const Block& block : blocks) {
    Triangulated& source = sources.emplace_back(block.data);
    dropRepeatedTriangles(source);
    append(probe, source.mesh);
  }
  const Flux flux = fluxThrough(field, probe, request.settings, request.progress);

  addNormalVelocities(blocks, sources, flux, copyLeaves(request.input(1), request.outputs[0]));
  if (request.ranks.rank() > 0) return;
  writeFlux(flux, request.table(1).rows);
}

}  // namespace

void addFieldFilters(Registry& registry) {
  registry.addFilter("Streamlines", streamlinesFilter);
  registry.addFilter("StreamlinesFromSeeds", streamlinesFilter);
  registry.addFilter("Flux", fluxFilter);
}

}  // namespace stokeslet
