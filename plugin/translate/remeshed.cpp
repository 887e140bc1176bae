#include "translate/remeshed.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

namespace stokeslet {

void writeRemeshed(const Triangulated& source, const RepairedMesh& repaired,
                   const Remeshed& remeshed, vtkPolyData& output) {
  writeMesh(remeshed.mesh, output);
  vtkNew<vtkPointData> from;
  from->ShallowCopy(source.data->GetPointData());
  from->RemoveArray(vtkDataSetAttributes::GhostArrayName());
  vtkPointData* points = output.GetPointData();
  points->InterpolateAllocate(from, remeshed.mesh.pointCount());
  vtkNew<vtkIdList> corners;
  corners->SetNumberOfIds(3);
  for (int i = 0; i < remeshed.mesh.pointCount(); ++i) {
    SurfacePoint place = remeshed.placeOfPoint[i];
    for (int k = 0; k < 3; ++k)
      corners->SetId(k, repaired.sourcePoint[repaired.mesh.triangles(k, place.triangle)]);
    points->InterpolatePoint(from, i, corners, place.weights.data());
    Index nearest = 0;
    place.weights.maxCoeff(&nearest);
    for (int a = 0; a < points->GetNumberOfArrays(); ++a) {
      vtkDataArray* array = points->GetArray(a);
      if (array == nullptr || array->GetName() == nullptr || array->GetDataType() == VTK_DOUBLE ||
          array->GetDataType() == VTK_FLOAT)
        continue;
      array->SetTuple(i, corners->GetId(nearest), from->GetArray(array->GetName()));
    }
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
