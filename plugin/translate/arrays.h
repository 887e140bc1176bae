#pragma once

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkPoints.h>
#include <vtkSmartPointer.h>

#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "stokeslet/base/types.h"

// Between VTK's arrays and matrices that hold one tuple a column.
namespace stokeslet {

inline bool holdsReals(vtkAbstractArray& array) {
  return array.GetDataType() == VTK_DOUBLE || array.GetDataType() == VTK_FLOAT;
}
Eigen::MatrixXd toMatrix(vtkDataArray& array);
Vectors pointsOf(vtkDataSet& data);
/// One after another.
Vectors pointsOf(const std::vector<vtkDataSet*>& datasets);
vtkSmartPointer<vtkPoints> toPoints(const Vectors& points);

/// Each of these keeps an array that already has the name, as "Input" + name.
void addArray(vtkFieldData* data, const std::string& name,
              const Eigen::Ref<const Eigen::MatrixXd>& tuples);
void addIntegers(vtkFieldData* data, const std::string& name, const std::vector<int>& values,
                 int components = 1);
void addStrings(vtkFieldData* data, const std::string& name,
                const std::vector<std::string>& values);
inline void addNumber(vtkFieldData* data, const std::string& name, double value) {
  addArray(data, name, Eigen::MatrixXd::Constant(1, 1, value));
}

/// A tuple for each item: the number, vector or tensor (row by row) that `valueOf` gives.
template <class Item, class ValueOf>
Eigen::MatrixXd tabulate(const std::vector<Item>& items, const ValueOf& valueOf) {
  using Value = std::decay_t<std::invoke_result_t<ValueOf, const Item&>>;
  if constexpr (std::is_arithmetic_v<Value>) {
    Eigen::MatrixXd tuples(1, count(items));
    for (int i = 0; i < count(items); ++i) tuples(0, i) = std::invoke(valueOf, items[i]);
    return tuples;
  } else {
    Eigen::MatrixXd tuples(Value::SizeAtCompileTime, count(items));
    for (int i = 0; i < count(items); ++i) {
      const auto value = std::invoke(valueOf, items[i]).eval();
      for (Index k = 0; k < value.size(); ++k)
        tuples(k, i) = value(k / value.cols(), k % value.cols());
    }
    return tuples;
  }
}

/// Adds those of `from` that no filter of ours has stored.
void passUsersFields(vtkFieldData& from, vtkFieldData& to);

/// An array that the user chose.
struct ArrayChoice {
  std::string name;  ///< empty if none
  bool onCells = false;
};

/// Throws an InputError that names `property` unless the data has this array, of finite vectors.
Vectors readVectors(vtkDataSet& data, const ArrayChoice& choice, const std::string& property);

/// An array that a filter of ours stored. Throws an InputError if it is absent or misshapen.
Eigen::MatrixXd readStored(vtkFieldData* data, const std::string& name, int components,
                           Index tuples = 1);
inline double readStoredNumber(vtkFieldData* data, const std::string& name) {
  return readStored(data, name, 1)(0, 0);
}
/// Empty if absent.
std::string readStoredString(vtkFieldData* data, const std::string& name);

}  // namespace stokeslet
