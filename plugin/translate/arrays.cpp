#include "translate/arrays.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <algorithm>

#include "base/error.h"
#include "base/memory.h"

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

class FieldDataStore : public ArrayStore {
 public:
  explicit FieldDataStore(vtkFieldData* data) : data_(data) {}

  std::vector<std::string> names() const override {
    std::vector<std::string> all;
    for (int i = 0; i < data_->GetNumberOfArrays(); ++i) {
      if (const char* name = data_->GetArrayName(i)) all.emplace_back(name);
    }
    return all;
  }
  bool has(const std::string& name) const override { return data_->HasArray(name.c_str()) != 0; }
  std::optional<Shape> shapeOf(const std::string& name) const override {
    vtkDataArray* array = data_->GetArray(name.c_str());
    if (array == nullptr) return std::nullopt;
    return Shape{array->GetNumberOfComponents(), array->GetNumberOfTuples(), holdsReals(*array)};
  }
  Eigen::MatrixXd numbers(const std::string& name) const override {
    vtkDataArray* array = data_->GetArray(name.c_str());
    return array != nullptr ? toMatrix(*array) : Eigen::MatrixXd();
  }
  std::vector<std::string> strings(const std::string& name) const override {
    std::vector<std::string> values;
    auto* array = vtkStringArray::SafeDownCast(data_->GetAbstractArray(name.c_str()));
    for (vtkIdType i = 0; array != nullptr && i < array->GetNumberOfValues(); ++i)
      values.push_back(array->GetValue(i));
    return values;
  }

  void setReals(const std::string& name, const Eigen::Ref<const Eigen::MatrixXd>& tuples) override {
    set(name, toDoubleArray(tuples));
  }
  void setIntegers(const std::string& name, const std::vector<int>& values,
                   int components) override {
    const vtkNew<vtkIntArray> array;
    array->SetNumberOfComponents(components);
    array->SetNumberOfValues(count(values));
    std::copy(values.begin(), values.end(), array->GetPointer(0));
    set(name, array);
  }
  void setStrings(const std::string& name, const std::vector<std::string>& values) override {
    const vtkNew<vtkStringArray> array;
    for (const std::string& value : values) array->InsertNextValue(value);
    set(name, array);
  }
  // The input still owns the array, so a copy gets the new name.
  void rename(const std::string& from, const std::string& to) override {
    vtkAbstractArray* old = data_->GetAbstractArray(from.c_str());
    const auto kept = vtk::TakeSmartPointer(old->NewInstance());
    kept->DeepCopy(old);
    remove(from);
    set(to, kept);
  }
  void remove(const std::string& name) override { data_->RemoveArray(name.c_str()); }

 private:
  void set(const std::string& name, vtkAbstractArray* array) {
    array->SetName(name.c_str());
    data_->AddArray(array);
  }

  vtkSmartPointer<vtkFieldData> data_;
};

}  // namespace

std::shared_ptr<ArrayStore> storeOf(vtkFieldData* data, Arrays::Tag /*tag*/) {
  return std::make_shared<FieldDataStore>(data);
}

DataArrays arraysOf(vtkDataSet& data) {
  return {data.GetPointData(), data.GetCellData(), data.GetFieldData(), data.GetNumberOfPoints(),
          data.GetNumberOfCells()};
}

Table tableOf(vtkTable& table) { return {table.GetRowData(), table.GetFieldData()}; }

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

void addToEach(const std::vector<vtkDataSet*>& datasets, int attribute, const std::string& name,
               const Eigen::MatrixXd& tuples) {
  Index first = 0;
  for (vtkDataSet* data : datasets) {
    const Index size = data->GetNumberOfElements(attribute);
    addArray(data->GetAttributes(attribute), name, tuples.middleCols(first, size));
    first += size;
  }
}

}  // namespace stokeslet
