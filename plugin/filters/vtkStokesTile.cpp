#include "vtkStokesTile.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "translate/cell.h"
#include "translate/copies.h"
#include "translate/stored_flow.h"

vtkStandardNewMacro(vtkStokesTile);

namespace stokeslet {
namespace {

// Adds each copy's pressure offset to its traction and normal stress. `rises` holds the pressure of
// each copy minus that of the original.
void addPressures(const Eigen::VectorXd& rises, vtkDataSet& copies) {
  vtkPointData* points = copies.GetPointData();
  const vtkIdType size = copies.GetNumberOfPoints();
  const Vectors normals = readStored(points, kPressureNormal, 3, size);
  const Vectors tractions = readStored(points, "Traction", 3, size);
  const Eigen::RowVectorXd stresses = readStored(points, "NormalStress", 1, size);
  for (vtkIdType i = 0; i < size; ++i) {
    const double rise = rises[i / (size / rises.size())];
    const Vec3 traction = tractions.col(i) - rise * normals.col(i);
    points->GetArray("Traction")->SetTuple(i, traction.data());
    points->GetArray("NormalStress")
        ->SetTuple1(i, stresses[i] - rise * normals.col(i).squaredNorm());
  }
}

}  // namespace
}  // namespace stokeslet

vtkStokesTile::vtkStokesTile() { SetPorts(1, {kSurface}); }

void vtkStokesTile::Execute(stokeslet::Request& request) {
  request.replicated = true;
  const stokeslet::Triangulated solved(onlySolvedBlock(request.input(), request.ranks));
  const auto periods = stokeslet::loadPeriods(solved.data->GetFieldData());
  if (!periods)
    throw stokeslet::InputError("The solve has no periodic cell. Switch on Periodic there.");
  const stokeslet::Steps counts(Counts);
  stokeslet::requirePositive(counts.minCoeff(), "The least of Counts");
  if (counts.cast<double>().prod() > 1e6)
    throw stokeslet::InputError("Counts asks for over a million cells. Lower it.");
  const stokeslet::Vec3 gradient =
      stokeslet::readStored(solved.data->GetFieldData(), stokeslet::kStoredGradient, 3);
  std::vector<stokeslet::Placement> placements(counts.prod());
  Eigen::VectorXd rises(counts.prod());
  for (int i = 0; i < rises.size(); ++i) {
    const stokeslet::Steps steps(i % counts.x(), i / counts.x() % counts.y(),
                                 i / (counts.x() * counts.y()));
    placements[i].position = periods->shiftOf(steps - (counts - stokeslet::Steps::Ones()) / 2);
    rises[i] = gradient.dot(placements[i].position);
  }
  auto& output = request.output<vtkPointSet>();
  writeCopies(solved, placements, output);
  stokeslet::addPressures(rises, output);
}
