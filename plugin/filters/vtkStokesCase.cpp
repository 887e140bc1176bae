#include "vtkStokesCase.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include "study/paper_case.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesCase);

vtkStokesCase::vtkStokesCase() {
  SetPorts(0, {"vtkPolyData", "vtkPolyData", "vtkTable", "vtkTable"});
}

stokeslet::PaperCase vtkStokesCase::GetCase() const {
  return {toEnum(Reference, stokeslet::Reference::Duct, "Reference"),
          toEnum(Problem, stokeslet::StudyProblem::Inverse, "Problem"),
          toEnum(Method, stokeslet::Method::Curved, "Method"),
          Grading,
          Tolerance,
          Degree == 0 ? 2 : Degree};
}

void vtkStokesCase::Execute(stokeslet::Request& request) {
  const stokeslet::SolvedCase solved =
      solveCase(GetCase(), Frequency, Regularization, request.progress.part(0, 0.5));
  for (const int port : {0, 1}) {
    const stokeslet::TriangleMesh probe = port == 0 ? solved.surfaceProbe() : solved.slice(80);
    const stokeslet::FieldErrors errors =
        solved.errorsAt(probe.points, request.progress.part(0.5 + 0.25 * port, 0.75 + 0.25 * port));
    auto& output = request.output<vtkPolyData>(port);
    writeMesh(probe, output);
    stokeslet::addArray(output.GetPointData(), "Error", errors.absolute.transpose());
    stokeslet::addArray(output.GetPointData(), "RelativeError", errors.relative.transpose());
    output.GetPointData()->SetActiveScalars("Error");
  }
  const std::vector<stokeslet::SolvedCase> both{
      solveCase(GetCase(), (Frequency + 1) / 2, Regularization, request.progress.part(1, 1)),
      solved};
  const Eigen::MatrixXd errors = tabulate(both, &stokeslet::SolvedCase::signedError);
  vtkFieldData* rows = request.output<vtkTable>(2).GetRowData();
  stokeslet::addArray(rows, "h", tabulate(both, &stokeslet::SolvedCase::spacing));
  stokeslet::addArray(rows, "Regularization", Eigen::MatrixXd::Constant(1, 2, Regularization));
  stokeslet::addArray(rows, "Error", errors.cwiseAbs());
  stokeslet::addArray(rows, "SignedError", errors);
  stokeslet::addArray(rows, "Triangles",
                      tabulate(both, [](const auto& one) { return one.body.triangleCount(); }));
  // The marker's row is written twice, because a chart warns about a line with only one point.
  vtkFieldData* mark = request.output<vtkTable>(3).GetRowData();
  const Eigen::RowVector2d twice(1, 1);
  stokeslet::addArray(mark, "h", twice * solved.spacing);
  stokeslet::addArray(mark, "Regularization", twice * std::max(Regularization, 1e-5));
  stokeslet::addArray(mark, "Error", twice * std::abs(solved.signedError));
}
