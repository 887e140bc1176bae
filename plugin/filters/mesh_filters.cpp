// The sources of meshes, and the filters that prepare a mesh for a solve.
#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>

#include "frontend/copies.h"
#include "frontend/file_arrays.h"
#include "frontend/meshing.h"
#include "frontend/ports.h"
#include "registry.h"
#include "translate/blocks.h"
#include "translate/bodies.h"
#include "translate/channel_wall.h"
#include "translate/outputs.h"
#include "translate/pipeline.h"
#include "translate/places.h"

namespace stokeslet {
namespace {

void shapeFilter(Request& request) {
  auto& output = request.output<vtkPolyData>();
  writeMesh(generateShape(request.task, request.settings, output.GetFieldData()), output);
}

void offReader(Request& request) {
  const std::string file = currentFileOf(request.settings.value("FileName").texts, request.filter);
  writeCells(cellMeshOf(readMeshFile(file, parseOff)), request.output<vtkPolyData>());
}

void bodyFilter(Request& request) {
  const BodySettings settings(request.settings);
  for (vtkDataSet* leaf : copyLeaves(request.input(), request.outputs[0]))
    storeSettings(settings, arraysOf(*leaf));
}

void channelFilter(Request& request) {
  request.replicated = true;
  request.units = Units();
  const Triangulated wall = channelWallOf(request);
  const DerivedBody channel = runChannel(wall, request.settings, request, request.table(1));
  auto& output = request.output<vtkPolyData>();
  writeMesh(channel.body.mesh, output);
  transferArrays({wall.data}, channel.transfer, output);
  storeChannel(channel.body, arraysOf(output));
  output.GetCellData()->SetActiveScalars(kPortIds);
}

void squirmerFilter(Request& request) {
  // The partitions of a block are one body, so they share a centre.
  const std::vector<Block> blocks = blocksOf(request.input(), request.ranks);
  if (blocks.empty()) validate(TriangleMesh());
  std::vector<Vec3> places;
  std::vector<Vec3> slips;
  for (const Block& block : blocks) {
    const Triangulated source(block.data);
    const Vectors slip = runSquirmer(source, request.settings);
    for (Eigen::Index i = 0; i < slip.cols(); ++i) {
      // Skip zero slips: a point that no triangle uses may be the ghost copy of a point that has a
      // slip.
      if (slip.col(i).isZero(0)) continue;
      places.emplace_back(source.mesh.points.col(i));
      slips.emplace_back(slip.col(i));
    }
  }
  const std::vector<vtkDataSet*> leaves = copyLeaves(request.input(), request.outputs[0]);
  addToEach(leaves, vtkDataObject::POINT, "Slip",
            lookUpByPosition(toVectors(places), toVectors(slips), pointsOf(leaves)));
}

void remeshFilter(Request& request) {
  const BodyInputs inputs(request, {});
  if (request.ranks.rank() > 0) return;
  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(request.outputs[0]);
  const double share = 1.0 / count(inputs.sources);
  Repairs repairs;
  for (int i = 0; i < count(inputs.sources); ++i) {
    const DerivedBody made =
        runRemesh(inputs.sources[i], inputs.bodies[i], request.settings,
                  request.progress.part(share * i, share * (i + 1)), request, repairs);
    vtkSmartPointer<vtkPolyData> output = vtkPolyData::SafeDownCast(request.outputs[0]);
    if (blocks != nullptr) {
      output = vtkSmartPointer<vtkPolyData>::New();
      blocks->SetBlock(i, output);
      blocks->GetMetaData(i)->Set(vtkCompositeDataSet::NAME(), inputs.settings[i].text("BodyName"));
    }
    writeMesh(made.body.mesh, *output);
    transferArrays({inputs.sources[i].data}, made.transfer, *output);
  }
  noteRepairs(repairs, request);
}

Triangulated shapeToCopy(Request& request) {
  request.replicated = true;
  const std::vector<Block> blocks = blocksOf(request.input(), request.ranks);
  if (blocks.empty()) validate(TriangleMesh());
  if (blocks.size() > 1) throw InputError(kSeveralPieces);
  Triangulated shape(blocks[0].data);
  for (vtkIdType c = 0; c < shape.ownCells.size(); ++c) {
    if (shape.data->GetCell(c)->GetCellDimension() == 3)
      throw InputError("The input has curved volume cells. Give the cells of its surface alone.");
  }
  return shape;
}

void copiesFilter(Request& request) {
  const Triangulated shape = shapeToCopy(request);
  std::vector<vtkSmartPointer<vtkDataSet>> parts;
  for (const Block& block : blocksOf(request.input(1), request.ranks)) parts.push_back(block.data);
  if (parts.empty()) throw InputError("The Places have no points. Give some.");
  const vtkSmartPointer<vtkDataSet> places = appendDatasets(parts);
  writeCopies(runCopies(shape, pointsOf(*places), places->GetPointData(), request.settings),
              shape.data, request.output<vtkPointSet>());
}

void packingFilter(Request& request) {
  const Triangulated shape = shapeToCopy(request);
  const PlacedCopies copies = runPacking(shape, request.settings, request.progress);
  writeCopies(copies, shape.data, request.output<vtkPointSet>());
  auto& places = request.output<vtkPolyData>(1);
  writeVertices(tabulate(copies.placements, &Placement::position), places);
  copies.writePlacements(places.GetPointData());
}

}  // namespace

void addMeshFilters(Registry& registry) {
  registry.addFilter("OffReader", offReader);
  registry.addFilter("Body", bodyFilter);
  registry.addFilter("Channel", channelFilter);
  registry.addFilter("Squirmer", squirmerFilter);
  registry.addFilter("Remesh", remeshFilter);
  registry.addFilter("Copies", copiesFilter);
  registry.addFilter("Packing", packingFilter);
  for (const std::string& name : shapeNames()) registry.addFilter(name, shapeFilter);
}

}  // namespace stokeslet
