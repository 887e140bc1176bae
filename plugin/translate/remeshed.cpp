#include "translate/remeshed.h"

#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include "translate/blend.h"

namespace stokeslet {

void writeRemeshed(const Triangulated& source, const RepairedMesh& repaired,
                   const Remeshed& remeshed, vtkPolyData& output) {
  writeMesh(remeshed.mesh, output);
  vtkNew<vtkPointData> from;
  from->ShallowCopy(source.data->GetPointData());
  from->RemoveArray(vtkDataSetAttributes::GhostArrayName());
  vtkPointData* points = output.GetPointData();
  points->CopyGlobalIdsOff();
  points->CopyAllocate(from, remeshed.mesh.pointCount());
  const RealBlender reals(*from, *points);
  for (int i = 0; i < remeshed.mesh.pointCount(); ++i) {
    const SurfacePoint& place = remeshed.placeOfPoint[i];
    points->CopyData(from, nearestSource(repaired, place), i);
    reals.blend(sharesAt(repaired, place), i);
  }
  output.GetCellData()->CopyAllocate(source.data->GetCellData(), remeshed.mesh.triangleCount());
  for (int t = 0; t < remeshed.mesh.triangleCount(); ++t) {
    output.GetCellData()->CopyData(
        source.data->GetCellData(),
        source.cellOfTriangle[repaired.sourceTriangle[remeshed.sourceOfTriangle[t]]], t);
  }
  output.GetFieldData()->ShallowCopy(source.data->GetFieldData());
  // It is no longer the mesh that was solved.
  output.GetFieldData()->RemoveArray("StokesFormatVersion");
}

}  // namespace stokeslet
