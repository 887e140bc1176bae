// Conversions between VTK's arrays and matrices that hold one tuple per column.
#pragma once

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkPoints.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "frontend/arrays.h"

class vtkTable;

namespace stokeslet {

std::shared_ptr<ArrayStore> storeOf(vtkFieldData* data, Arrays::Tag tag);
DataArrays arraysOf(vtkDataSet& data);
Table tableOf(vtkTable& table);

inline bool holdsReals(vtkAbstractArray& array) {
  return array.GetDataType() == VTK_DOUBLE || array.GetDataType() == VTK_FLOAT;
}
Eigen::MatrixXd toMatrix(vtkDataArray& array);
Vectors pointsOf(vtkDataSet& data);
/// The points of all the datasets, concatenated in order.
Vectors pointsOf(const std::vector<vtkDataSet*>& datasets);
vtkSmartPointer<vtkPoints> toPoints(const Vectors& points);

/// Divides `tuples` among the points or the cells of the datasets, in order.
void addToEach(const std::vector<vtkDataSet*>& datasets, int attribute, const std::string& name,
               const Eigen::MatrixXd& tuples);

}  // namespace stokeslet
