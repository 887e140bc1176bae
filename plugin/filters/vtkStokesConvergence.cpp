#include "vtkStokesConvergence.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "study/convergence.h"
#include "translate/arrays.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesConvergence);

vtkStokesConvergence::vtkStokesConvergence() : Runner(std::make_unique<stokeslet::StudyRunner>()) {
  SetPorts(0, {"vtkTable", "vtkTable"});
}

vtkStokesConvergence::~vtkStokesConvergence() = default;

void vtkStokesConvergence::Execute(stokeslet::Request& request) {
  using Point = stokeslet::ConvergencePoint;
  using stokeslet::addArray;
  const std::vector<Point> points =
      Runner->run(stokeslet::ConvergenceStudy{GetCase(),
                                              {Frequencies.begin(), Frequencies.end()},
                                              Regularizations,
                                              ComputeConditionNumber},
                  request.progress);
  const Eigen::MatrixXd spacings = tabulate(points, &Point::spacing);
  const Eigen::MatrixXd errors = tabulate(points, &Point::signedError);
  vtkFieldData* runs = request.output<vtkTable>(0).GetRowData();
  addArray(runs, "h", spacings);
  addArray(runs, "Regularization", tabulate(points, &Point::regularization));
  addArray(runs, "Error", errors.cwiseAbs());
  addArray(runs, "SignedError", errors);
  addArray(runs, "Order", tabulate(points, &Point::order));
  addArray(runs, "Frequency", tabulate(points, &Point::frequency));
  addArray(runs, "Triangles", tabulate(points, &Point::triangles));
  addArray(runs, "Unknowns", tabulate(points, &Point::unknowns));
  if (ComputeConditionNumber) {
    addArray(runs, "ConditionNumber", tabulate(points, &Point::conditionNumber));
    addArray(runs, "DeflatedConditionNumber", tabulate(points, &Point::deflatedConditionNumber));
  }

  vtkFieldData* curves = request.output<vtkTable>(1).GetRowData();
  const Eigen::Index meshes = stokeslet::count(Frequencies);
  addArray(curves, "h", spacings.leftCols(meshes));
  for (int i = 0; i < stokeslet::count(Regularizations); ++i) {
    addArray(curves, stokeslet::message("Error at ", Regularizations[i]),
             errors.middleCols(i * meshes, meshes).cwiseAbs());
  }
}
