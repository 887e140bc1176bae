#include "vtkStokesRemesh.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>

#include "geometry/remesh/remesh.h"
#include "translate/bodies.h"
#include "translate/remeshed.h"

vtkStandardNewMacro(vtkStokesRemesh);

vtkStokesRemesh::vtkStokesRemesh() { SetPorts(1, {kLikeInput}); }

int vtkStokesRemesh::RequestDataObject(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  const bool composite = vtkCompositeDataSet::GetData(inputs[0]) != nullptr;
  return static_cast<int>(SetOutputDataObject(composite ? VTK_MULTIBLOCK_DATA_SET : VTK_POLY_DATA,
                                              outputs->GetInformationObject(0), true));
}

void vtkStokesRemesh::Execute(stokeslet::Request& request) {
  const stokeslet::BodyInputs inputs(request, {});
  if (request.ranks.rank() > 0) return;
  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(request.outputs[0]);
  const double share = 1.0 / stokeslet::count(inputs.sources);
  stokeslet::Repairs repairs;
  for (int i = 0; i < stokeslet::count(inputs.sources); ++i) {
    const stokeslet::Triangulated& source = inputs.sources[i];
    const stokeslet::CombinedSurface combined = stokeslet::combine({inputs.bodies[i]});
    const stokeslet::RepairedMesh& repaired = combined.parts.front();
    request.warn(combined.warnings);
    repairs += repaired.repairs;
    vtkSmartPointer<vtkPolyData> output = vtkPolyData::SafeDownCast(request.outputs[0]);
    if (blocks != nullptr) {
      output = vtkSmartPointer<vtkPolyData>::New();
      blocks->SetBlock(i, output);
      blocks->GetMetaData(i)->Set(vtkCompositeDataSet::NAME(), inputs.settings[i].name);
    }
    writeRemeshed(source, repaired,
                  remesh(repaired.mesh, {EdgeLength, FeatureAngle, Grading},
                         request.progress.part(share * i, share * (i + 1))),
                  *output);
  }
  noteRepairs(repairs, request);
}
