#include "vtkStokesError.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "exact/exact_solution.h"
#include "translate/arrays.h"
#include "translate/blocks.h"
#include "translate/places.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesError);

void vtkStokesError::Execute(stokeslet::Request& request) {
  using stokeslet::Vectors;
  std::vector<vtkDataSet*> leaves;
  Vectors found;
  Vectors exact;
  const auto extend = [](Vectors& all, const Vectors& more) {
    all.conservativeResize(3, all.cols() + more.cols());
    all.rightCols(more.cols()) = more;
  };
  for (vtkDataSet* leaf : stokeslet::copyLeaves(request.input(), request.outputs[0])) {
    if (leaf->GetNumberOfPoints() == 0) continue;
    leaves.push_back(leaf);
    extend(found, stokeslet::readVectors(stokeslet::arraysOf(*leaf), {GetChosenArray(0).name},
                                         "VelocityArray"));
    extend(exact, ReferenceIsArray()
                      ? stokeslet::readVectors(stokeslet::arraysOf(*leaf), {GetChosenArray(1).name},
                                               "ReferenceArray")
                      : GetExactSolution().velocities(stokeslet::pointsOf(*leaf)));
  }
  const stokeslet::SharedPoints points(leaves, "input", request.ranks);
  const Vectors allFound = points.gather(found);
  const stokeslet::FieldErrors errors(allFound, points.gather(exact));
  const Eigen::VectorXd absolute = errors.absolute(points.indexOfLocal());
  const Eigen::VectorXd relative = errors.relative(points.indexOfLocal());
  Eigen::Index first = 0;
  for (vtkDataSet* leaf : leaves) {
    const Eigen::Index size = leaf->GetNumberOfPoints();
    stokeslet::addArray(leaf->GetPointData(), "ExactVelocity", exact.middleCols(first, size));
    stokeslet::addArray(leaf->GetPointData(), "Error", absolute.segment(first, size).transpose());
    stokeslet::addArray(leaf->GetPointData(), "RelativeError",
                        relative.segment(first, size).transpose());
    leaf->GetPointData()->SetActiveScalars("Error");
    first += size;
  }
  stokeslet::addNumber(request.outputs[0]->GetFieldData(), "L2Error", errors.rootMeanSquare);
  stokeslet::addNumber(request.outputs[0]->GetFieldData(), "MaxError", errors.largest);
}
