#include "vtkStokesFlux.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "stokeslet/flow/flux.h"
#include "translate/blocks.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesFlux);

namespace stokeslet {
namespace {

// The mean over each cell of a dataset whose triangles start at `first` among the probe's.
Eigen::MatrixXd normalVelocities(const Triangulated& source, const Flux& flux, int first) {
  Eigen::MatrixXd fluxes = Eigen::MatrixXd::Zero(1, source.data->GetNumberOfCells());
  Eigen::MatrixXd areas = fluxes;
  for (int t = 0; t < source.mesh.triangleCount(); ++t) {
    fluxes(0, source.cellOfTriangle[t]) += flux.throughTriangle[first + t];
    areas(0, source.cellOfTriangle[t]) += source.mesh.area(t);
  }
  return fluxes.cwiseQuotient(areas.cwiseMax(std::numeric_limits<double>::min()));
}

}  // namespace
}  // namespace stokeslet

vtkStokesFlux::vtkStokesFlux() { SetPorts(2, {kLikeInput, "vtkTable"}); }

void vtkStokesFlux::Execute(stokeslet::Request& request) {
  using stokeslet::addNumber;
  const stokeslet::FlowField& field = GetVelocityField(request);
  std::vector<stokeslet::Triangulated> sources;
  stokeslet::TriangleMesh probe;
  for (vtkDataSet* leaf : stokeslet::copyLeaves(request.input(1), request.outputs[0])) {
    append(probe, sources.emplace_back(leaf).mesh);
  }
  if (probe.triangleCount() == 0)
    throw stokeslet::InputError(
        "The Probe has no triangles. Give a surface to measure the flux through.");
  const stokeslet::Flux flux = measureFlux(field, probe, GetCoreFrame(), request.progress);

  int first = 0;
  for (const stokeslet::Triangulated& source : sources) {
    stokeslet::addArray(source.data->GetCellData(), "NormalVelocity",
                        stokeslet::normalVelocities(source, flux, first));
    source.data->GetCellData()->SetActiveScalars("NormalVelocity");
    first += source.mesh.triangleCount();
  }
  vtkFieldData* row = request.output<vtkTable>(1).GetRowData();
  addNumber(row, "Flux", flux.net);
  addNumber(row, "AbsoluteFlux", flux.absolute);
  addNumber(row, "BackgroundFlux", flux.background);
  addNumber(row, "Leak", flux.leak);
  addNumber(row, "QuadratureError", flux.error);
}
