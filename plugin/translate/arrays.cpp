#include "translate/arrays.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <algorithm>

#include "stokeslet/base/error.h"
#include "stokeslet/base/memory.h"

namespace stokeslet {
namespace {

vtkSmartPointer<vtkDoubleArray> toDoubleArray(const Eigen::Ref<const Eigen::MatrixXd>& tuples) {
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetNumberOfComponents(static_cast<int>(tuples.rows()));
  array->SetNumberOfTuples(tuples.cols());
  if (array->GetNumberOfValues() != tuples.size()) throw std::bad_alloc();
  Eigen::Map<Eigen::MatrixXd>(array->GetPointer(0), tuples.rows(), tuples.cols()) = tuples;
  return array;
}

void addNamed(vtkFieldData* data, const std::string& name, vtkAbstractArray* array) {
  if (vtkAbstractArray* old = data->GetAbstractArray(name.c_str())) {
    // The input still owns the old one, so a copy gets the new name.
    const auto kept = vtk::TakeSmartPointer(old->NewInstance());
    kept->DeepCopy(old);
    kept->SetName(("Input" + name).c_str());
    data->RemoveArray(name.c_str());
    data->AddArray(kept);
  }
  array->SetName(name.c_str());
  data->AddArray(array);
}

std::string vectorNames(vtkDataSet& data) {
  std::string names;
  for (vtkFieldData* arrays : std::vector<vtkFieldData*>{data.GetPointData(), data.GetCellData()}) {
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i) {
      vtkDataArray* array = arrays->GetArray(i);
      if (array == nullptr || array->GetName() == nullptr || array->GetNumberOfComponents() != 3)
        continue;
      names += message(names.empty() ? "" : ", ", array->GetName(),
                       arrays == data.GetCellData() ? " (cells)" : "");
    }
  }
  return names;
}

}  // namespace

Eigen::MatrixXd toMatrix(vtkDataArray& array) {
  Eigen::MatrixXd tuples(array.GetNumberOfComponents(), array.GetNumberOfTuples());
  for (Index i = 0; i < tuples.cols(); ++i) array.GetTuple(i, tuples.col(i).data());
  return tuples;
}

Vectors pointsOf(vtkDataSet& data) {
  const vtkIdType number = data.GetNumberOfPoints();
  requireMemory(sizeof(Vec3) * static_cast<double>(number),
                message("A copy of ", number, " points"), "Use fewer points.");
  if (number > 1000000000) throw InputError(message(number, " points are too many. Use fewer."));
  Vectors points(3, number);
  for (Index i = 0; i < points.cols(); ++i) data.GetPoint(i, points.col(i).data());
  return points;
}

Vectors pointsOf(const std::vector<vtkDataSet*>& datasets) {
  Vectors points(3, 0);
  for (vtkDataSet* data : datasets) {
    const Vectors more = pointsOf(*data);
    points.conservativeResize(3, points.cols() + more.cols());
    points.rightCols(more.cols()) = more;
  }
  return points;
}

vtkSmartPointer<vtkPoints> toPoints(const Vectors& points) {
  auto result = vtkSmartPointer<vtkPoints>::New();
  result->SetData(toDoubleArray(points));
  return result;
}

void addArray(vtkFieldData* data, const std::string& name,
              const Eigen::Ref<const Eigen::MatrixXd>& tuples) {
  addNamed(data, name, toDoubleArray(tuples));
}

void addIntegers(vtkFieldData* data, const std::string& name, const std::vector<int>& values,
                 int components) {
  const auto array = vtkSmartPointer<vtkIntArray>::New();
  array->SetNumberOfComponents(components);
  array->SetNumberOfValues(count(values));
  std::copy(values.begin(), values.end(), array->GetPointer(0));
  addNamed(data, name, array);
}

void addStrings(vtkFieldData* data, const std::string& name,
                const std::vector<std::string>& values) {
  const auto array = vtkSmartPointer<vtkStringArray>::New();
  for (const std::string& value : values) array->InsertNextValue(value);
  addNamed(data, name, array);
}

void passUsersFields(vtkFieldData& from, vtkFieldData& to) {
  for (int i = 0; i < from.GetNumberOfArrays(); ++i) {
    const char* name = from.GetArrayName(i);
    if (name != nullptr && std::string(name).rfind("Stokes", 0) != 0 &&
        std::string(name) != "Units")
      to.AddArray(from.GetAbstractArray(i));
  }
}

Vectors readVectors(vtkDataSet& data, const ArrayChoice& choice, const std::string& property) {
  vtkDataArray* array = choice.onCells ? data.GetCellData()->GetArray(choice.name.c_str())
                                       : data.GetPointData()->GetArray(choice.name.c_str());
  const char* place = choice.onCells ? "cell" : "point";
  std::string cause;
  if (choice.name.empty()) {
    cause = "No array is chosen as " + property;
  } else if (array == nullptr) {
    cause = message(property, " names the ", place, " array '", choice.name,
                    "', which the input lacks");
  } else if (array->GetNumberOfComponents() != 3) {
    cause = message(property, " must be a vector of 3 components, but '", choice.name, "' has ",
                    array->GetNumberOfComponents());
  } else if (array->GetNumberOfTuples() !=
             (choice.onCells ? data.GetNumberOfCells() : data.GetNumberOfPoints())) {
    cause = message("The array '", choice.name, "' does not have one vector for each ", place);
  }
  if (!cause.empty()) {
    const std::string names = vectorNames(data);
    throw InputError(cause + (names.empty() ? ". Add a vector array, with the Calculator say."
                                            : ". Choose one of: " + names + "."));
  }
  Vectors vectors = toMatrix(*array);
  for (Index i = 0; i < vectors.cols(); ++i) {
    if (vectors.col(i).allFinite()) continue;
    throw InputError(message("The array '", choice.name, "' is not finite at ", place, " ", i,
                             ". Replace its NaN and infinite values."));
  }
  return vectors;
}

Eigen::MatrixXd readStored(vtkFieldData* data, const std::string& name, int components,
                           Index tuples) {
  vtkDataArray* array = data->GetArray(name.c_str());
  if (array == nullptr || array->GetNumberOfComponents() != components ||
      array->GetNumberOfTuples() != tuples) {
    throw InputError(message("The input's array '", name,
                             "' is missing or was changed. Keep it when ",
                             "you filter or save the surface, or make the surface again."));
  }
  return toMatrix(*array);
}

std::string readStoredString(vtkFieldData* data, const std::string& name) {
  auto* array = vtkStringArray::SafeDownCast(data->GetAbstractArray(name.c_str()));
  return array != nullptr && array->GetNumberOfValues() > 0 ? array->GetValue(0) : "";
}

}  // namespace stokeslet
