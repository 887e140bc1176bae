// The filters for exact solutions, and the sources that solve the cases of Ferranti and Cortez.
#include <vtkPointData.h>

#include "registry.h"
#include "translate/blocks.h"
#include "translate/outputs.h"
#include "translate/places.h"
#include "translate/request.h"

namespace stokeslet {
namespace {

void exactSolutionFilter(Request& request) {
  const ExactSolution exact = optionsOf(request.settings).exact;
  for (vtkDataSet* leaf : copyLeaves(request.input(), request.outputs[0])) {
    const Vectors points = pointsOf(*leaf);
    addArray(leaf->GetPointData(), "ExactVelocity", exact.velocities(points));
    addArray(leaf->GetPointData(), "ExactTraction", exact.tractions(points));
    if (exact.kind != Reference::Duct) {
      addArray(leaf->GetPointData(), "ExactForceDensity", exact.forceDensities(points));
    }
  }
}

void errorFilter(Request& request) {
  const Settings& given = request.settings;
  // The choice "Array" follows the exact flows.
  const bool comparesArrays = given.integer("Reference") > static_cast<int>(Reference::Duct);
  std::vector<vtkDataSet*> leaves;
  Vectors found;
  Vectors exact;
  const auto extend = [](Vectors& all, const Vectors& more) {
    all.conservativeResize(3, all.cols() + more.cols());
    all.rightCols(more.cols()) = more;
  };
  for (vtkDataSet* leaf : copyLeaves(request.input(), request.outputs[0])) {
    if (leaf->GetNumberOfPoints() == 0) continue;
    leaves.push_back(leaf);
    extend(found, readVectors(arraysOf(*leaf), {given.text("VelocityArray")}, "VelocityArray"));
    extend(exact, comparesArrays ? readVectors(arraysOf(*leaf), {given.text("ReferenceArray")},
                                               "ReferenceArray")
                                 : optionsOf(given).exact.velocities(pointsOf(*leaf)));
  }
  const SharedPoints points(leaves, "input", request.ranks);
  const Vectors allFound = points.gather(found);
  const FieldErrors errors(allFound, points.gather(exact));
  const Eigen::VectorXd absolute = errors.absolute(points.indexOfLocal());
  const Eigen::VectorXd relative = errors.relative(points.indexOfLocal());
  addToEach(leaves, vtkDataObject::POINT, "ExactVelocity", exact);
  addToEach(leaves, vtkDataObject::POINT, "Error", absolute.transpose());
  addToEach(leaves, vtkDataObject::POINT, "RelativeError", relative.transpose());
  for (vtkDataSet* leaf : leaves) leaf->GetPointData()->SetActiveScalars("Error");
  addNumber(request.outputs[0]->GetFieldData(), "L2Error", errors.rootMeanSquare);
  addNumber(request.outputs[0]->GetFieldData(), "MaxError", errors.largest);
}

ConvergenceStudy studyOf(const Settings& settings) {
  ConvergenceStudy study = optionsOf(settings).study;
  if (study.degree == 0) study.degree = PaperCase().degree;
  return study;
}

void caseFilter(Request& request) {
  const PaperCase study = studyOf(request.settings);
  const int frequency = request.settings.integer("Frequency");
  const double epsilon = request.settings.number("Regularization");
  const SolvedCase solved = solveCase(study, frequency, epsilon, request.progress.part(0, 0.5));
  for (const int port : {0, 1}) {
    const TriangleMesh probe = port == 0 ? solved.surfaceProbe() : solved.slice(80);
    const FieldErrors errors =
        solved.errorsAt(probe.points, request.progress.part(0.5 + 0.25 * port, 0.75 + 0.25 * port));
    auto& output = request.output<vtkPolyData>(port);
    writeMesh(probe, output);
    addArray(output.GetPointData(), "Error", errors.absolute.transpose());
    addArray(output.GetPointData(), "RelativeError", errors.relative.transpose());
    output.GetPointData()->SetActiveScalars("Error");
  }
  const std::vector<SolvedCase> both{
      solveCase(study, (frequency + 1) / 2, epsilon, request.progress.part(1, 1)), solved};
  const Eigen::MatrixXd errors = tabulate(both, &SolvedCase::signedError);
  vtkFieldData* rows = request.output<vtkTable>(2).GetRowData();
  addArray(rows, "h", tabulate(both, &SolvedCase::spacing));
  addArray(rows, "Regularization", Eigen::MatrixXd::Constant(1, 2, epsilon));
  addArray(rows, "Error", errors.cwiseAbs());
  addArray(rows, "SignedError", errors);
  addArray(rows, "Triangles",
           tabulate(both, [](const auto& one) { return one.body.triangleCount(); }));
  // The marker's row is written twice, because a chart warns about a line with only one point.
  vtkFieldData* mark = request.output<vtkTable>(3).GetRowData();
  const Eigen::RowVector2d twice(1, 1);
  addArray(mark, "h", twice * solved.spacing);
  addArray(mark, "Regularization", twice * std::max(epsilon, 1e-5));
  addArray(mark, "Error", twice * std::abs(solved.signedError));
}

void convergenceFilter(Request& request) {
  using Point = ConvergencePoint;
  const ConvergenceStudy study = studyOf(request.settings);
  const std::vector<Point> points = request.cache.studies.run(study, request.progress);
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
  if (study.conditionNumbers) {
    addArray(runs, "ConditionNumber", tabulate(points, &Point::conditionNumber));
    addArray(runs, "DeflatedConditionNumber", tabulate(points, &Point::deflatedConditionNumber));
  }

  vtkFieldData* curves = request.output<vtkTable>(1).GetRowData();
  const Eigen::Index meshes = count(study.frequencies);
  addArray(curves, "h", spacings.leftCols(meshes));
  for (int i = 0; i < count(study.regularizations); ++i) {
    addArray(curves, message("Error at ", study.regularizations[i]),
             errors.middleCols(i * meshes, meshes).cwiseAbs());
  }
}

}  // namespace

void addStudyFilters(Registry& registry) {
  registry.addFilter("ExactSolution", exactSolutionFilter);
  registry.addFilter("Error", errorFilter);
  registry.addFilter("Case", caseFilter);
  registry.addFilter("Convergence", convergenceFilter);
}

}  // namespace stokeslet
