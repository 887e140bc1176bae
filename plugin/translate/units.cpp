#include "translate/units.h"

#include <vtkCompositeDataSet.h>

#include "translate/arrays.h"
#include "translate/request.h"

namespace stokeslet {
namespace {

constexpr const char* kUnitField = "StokesLengthUnit";

void labelOne(const Units& units, vtkDataObject& data) {
  std::vector<std::string> labels;
  for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW}) {
    vtkFieldData* arrays = data.GetAttributesAsFieldData(kind);
    for (int i = 0; arrays != nullptr && i < arrays->GetNumberOfArrays(); ++i) {
      const char* name = arrays->GetArrayName(i);
      if (name != nullptr && !units.label(name).empty())
        labels.push_back(name + (": " + units.label(name)));
    }
  }
  for (const char* name : {kUnitField, "Units"}) data.GetFieldData()->RemoveArray(name);
  addNumber(data.GetFieldData(), kUnitField, static_cast<int>(units.unit()));
  if (!labels.empty()) addStrings(data.GetFieldData(), "Units", labels);
}

}  // namespace

Units loadUnits(vtkDataObject* data) {
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(data)) {
    if (leaf->GetFieldData()->HasArray(kUnitField) == 0) continue;
    return Units(toEnum(readStoredNumber(leaf->GetFieldData(), kUnitField), LengthUnit::Angstrom,
                        "LengthUnit"));
  }
  return Units();
}

void convertColumns(const Units& units, vtkFieldData* columns) {
  for (int i = 0; i < columns->GetNumberOfArrays(); ++i) {
    vtkDataArray* column = columns->GetArray(i);
    if (column == nullptr || !holdsReals(*column)) continue;
    const std::string name = column->GetName();
    for (int k = 0; k < column->GetNumberOfComponents(); ++k) {
      double factor = units.factor(name);
      if (name == "Resistance") factor = units.resistanceFactor(k / 6, k % 6);
      if (name == "Mobility") factor = 1 / units.resistanceFactor(k / 6, k % 6);
      for (vtkIdType row = 0; row < column->GetNumberOfTuples(); ++row)
        column->SetComponent(row, k, factor * column->GetComponent(row, k));
    }
  }
}

void labelUnits(const Units& units, vtkDataObject& output) {
  if (units.unit() == LengthUnit::Any) return;
  if (vtkCompositeDataSet::SafeDownCast(&output) == nullptr) return labelOne(units, output);
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(&output)) labelOne(units, *leaf);
}

}  // namespace stokeslet
