#include "frontend/stored_units.h"

namespace stokeslet {

constexpr const char* kUnitField = "StokesLengthUnit";

std::optional<Units> loadUnits(const Arrays& fields) {
  if (!fields->has(kUnitField)) return std::nullopt;
  return Units(toEnum(readStoredNumber(fields, kUnitField), LengthUnit::Angstrom, "LengthUnit"));
}

void convertColumns(const Units& units, const Arrays& columns) {
  for (const std::string& name : columns->names()) {
    const std::optional<ArrayStore::Shape> shape = columns->shapeOf(name);
    if (!shape || !shape->real) continue;
    Eigen::MatrixXd values = columns->numbers(name);
    for (int k = 0; k < shape->components; ++k) {
      double factor = units.factor(name);
      if (name == "Resistance") factor = units.resistanceFactor(k / 6, k % 6);
      if (name == "Mobility") factor = 1 / units.resistanceFactor(k / 6, k % 6);
      values.row(k) *= factor;
    }
    columns->setReals(name, values);
  }
}

void labelUnits(const Units& units, const std::vector<Arrays>& labelled, const Arrays& fields) {
  if (units.unit() == LengthUnit::Any) return;
  std::vector<std::string> labels;
  for (const Arrays& arrays : labelled) {
    for (const std::string& name : arrays->names()) {
      if (!units.label(name).empty()) labels.push_back(name + ": " + units.label(name));
    }
  }
  for (const char* name : {kUnitField, "Units"}) fields->remove(name);
  addNumber(fields, kUnitField, static_cast<int>(units.unit()));
  if (!labels.empty()) addStrings(fields, "Units", labels);
}

}  // namespace stokeslet
