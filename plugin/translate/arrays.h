#pragma once

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkPoints.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "stokeslet/transfer/arrays.h"

class vtkTable;

// Between VTK's arrays and matrices that hold one tuple a column.
namespace stokeslet {

std::shared_ptr<ArrayStore> storeOf(vtkFieldData* data, Arrays::Tag tag);
DataArrays arraysOf(vtkDataSet& data);
Table tableOf(vtkTable& table);

inline bool holdsReals(vtkAbstractArray& array) {
  return array.GetDataType() == VTK_DOUBLE || array.GetDataType() == VTK_FLOAT;
}
Eigen::MatrixXd toMatrix(vtkDataArray& array);
Vectors pointsOf(vtkDataSet& data);
/// One after another.
Vectors pointsOf(const std::vector<vtkDataSet*>& datasets);
vtkSmartPointer<vtkPoints> toPoints(const Vectors& points);

/// Adds those of `from` that no filter of ours has stored.
void passUsersFields(vtkFieldData& from, vtkFieldData& to);

}  // namespace stokeslet
