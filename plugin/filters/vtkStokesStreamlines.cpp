#include "vtkStokesStreamlines.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "stokeslet/field/inlet_seeds.h"
#include "stokeslet/field/streamlines.h"
#include "stokeslet/mesh/probes.h"
#include "stokeslet/mesh/triangle_mesh.h"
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

void writeStreamlines(const std::vector<Streamline>& lines, vtkPolyData& output) {
  Streamline all;
  vtkNew<vtkCellArray> cells;
  std::vector<int> seeds;
  std::vector<int> starts;
  std::vector<int> ends;
  for (const Streamline& line : lines) {
    cells->InsertNextCell(count(line.points));
    for (int i = 0; i < count(line.points); ++i) cells->InsertCellPoint(count(all.points) + i);
    all.points.insert(all.points.end(), line.points.begin(), line.points.end());
    all.velocities.insert(all.velocities.end(), line.velocities.begin(), line.velocities.end());
    all.times.insert(all.times.end(), line.times.begin(), line.times.end());
    seeds.push_back(line.seed);
    starts.push_back(static_cast<int>(line.upstreamEnd));
    ends.push_back(static_cast<int>(line.downstreamEnd));
  }
  output.SetPoints(toPoints(toVectors(all.points)));
  output.SetLines(cells);
  const Vectors velocities = toVectors(all.velocities);
  addArray(output.GetPointData(), "Velocity", velocities);
  addArray(output.GetPointData(), "Speed", velocities.colwise().norm());
  addArray(output.GetPointData(), "IntegrationTime",
           tabulate(all.times, [](double time) { return time; }));
  addIntegers(output.GetCellData(), "SeedId", seeds);
  addIntegers(output.GetCellData(), "UpstreamEnd", starts);
  addIntegers(output.GetCellData(), "DownstreamEnd", ends);
  output.GetPointData()->SetActiveVectors("Velocity");
  output.GetPointData()->SetActiveScalars("Speed");
}

void writePassages(const std::vector<Streamline>& lines, vtkPolyData& output) {
  std::vector<int> inlets;
  std::vector<int> outlets;
  for (const Streamline& line : lines) {
    inlets.push_back(line.inlet);
    outlets.push_back(line.outlet);
  }
  addIntegers(output.GetCellData(), "Inlet", inlets);
  addIntegers(output.GetCellData(), "Outlet", outlets);
  addArray(output.GetCellData(), "ResidenceTime", tabulate(lines, &Streamline::residenceTime));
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
  if (request.ranks.each(stokeslet::count(lines)).sum() == 0) {
    request.warnings.emplace_back(
        "No seed lies in moving fluid, so there are no streamlines. Move the seeds out of the "
        "bodies.");
  }
  stokeslet::writeStreamlines(lines, request.output<vtkPolyData>());
  if (!field.flow().surface().ports().empty())
    stokeslet::writePassages(lines, request.output<vtkPolyData>());
}
