#include "vtkStokesStreamlines.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "frontend/fields.h"
#include "geometry/shapes/probes.h"
#include "physics/ports/inlet_seeds.h"
#include "stokeslet/mesh.h"
#include "stokeslet/types.h"
#include "translate/arrays.h"
#include "translate/places.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesStreamlines);

namespace stokeslet {
namespace {

Vectors seedsOf(vtkDataObject* data, const Ranks& ranks) {
  const SharedPoints seeds(vtkCompositeDataSet::GetDataSets(data), "seed", ranks);
  if (seeds.all().cols() == 0) throw InputError("Seeds has no points. Connect a dataset that has.");
  return seeds.all();
}

void writeLines(const std::vector<Streamline>& lines, vtkPolyData& output) {
  std::vector<Vec3> points;
  vtkNew<vtkCellArray> cells;
  for (const Streamline& line : lines) {
    cells->InsertNextCell(count(line.points));
    for (int i = 0; i < count(line.points); ++i) cells->InsertCellPoint(count(points) + i);
    points.insert(points.end(), line.points.begin(), line.points.end());
  }
  output.SetPoints(toPoints(toVectors(points)));
  output.SetLines(cells);
}

}  // namespace
}  // namespace stokeslet

vtkStokesStreamlines::vtkStokesStreamlines() { SetPorts(1, {"vtkPolyData"}); }

void vtkStokesStreamlines::Execute(stokeslet::Request& request) {
  using stokeslet::Vec3;
  const stokeslet::FlowField& field = GetVelocityField(request);
  stokeslet::Vectors seeds;
  if (request.inputs.size() > 1) {
    seeds = stokeslet::seedsOf(request.input(1), request.ranks);
  } else if (SeedType == 0) {
    seeds = stokeslet::seedsOnSphere(Vec3(Center), Radius, NumberOfSeeds);
  } else if (SeedType == 2) {
    seeds = seedsOnInlets(field.flow(), NumberOfSeeds);
  } else {
    seeds = stokeslet::seedsOnLine(Vec3(Point1), Vec3(Point2), NumberOfSeeds);
  }
  const stokeslet::StreamlineOptions options{
      toEnum(Direction, stokeslet::Direction::Backward, "Direction"), MaximumLength, MaximumSteps,
      GetCoreFrame()};
  const auto lines = traceStreamlines(field, seeds, options, request.progress);
  auto& output = request.output<vtkPolyData>();
  stokeslet::writeLines(lines, output);
  writeStreamlineArrays(lines, field.flow().surface(), request, stokeslet::arraysOf(output));
  output.GetPointData()->SetActiveVectors("Velocity");
  output.GetPointData()->SetActiveScalars("Speed");
}
