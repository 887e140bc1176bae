#include "frontend/arrays.h"

namespace stokeslet {
namespace {

void makeRoomFor(const Arrays& data, const std::string& name) {
  if (data->has(name)) data->rename(name, "Input" + name);
}

std::string vectorNames(const DataArrays& data) {
  std::string names;
  for (const Arrays* arrays : {&data.points, &data.cells}) {
    for (const std::string& name : (*arrays)->names()) {
      const std::optional<ArrayStore::Shape> shape = (*arrays)->shapeOf(name);
      if (shape && shape->components == 3)
        names += message(names.empty() ? "" : ", ", name, arrays == &data.cells ? " (cells)" : "");
    }
  }
  return names;
}

}  // namespace

void addArray(const Arrays& data, const std::string& name,
              const Eigen::Ref<const Eigen::MatrixXd>& tuples) {
  makeRoomFor(data, name);
  data->setReals(name, tuples);
}

void addIntegers(const Arrays& data, const std::string& name, const std::vector<int>& values,
                 int components) {
  makeRoomFor(data, name);
  data->setIntegers(name, values, components);
}

void addStrings(const Arrays& data, const std::string& name,
                const std::vector<std::string>& values) {
  makeRoomFor(data, name);
  data->setStrings(name, values);
}

Vectors readVectors(const DataArrays& data, const ArrayChoice& choice,
                    const std::string& property) {
  const Arrays& arrays = choice.onCells ? data.cells : data.points;
  const std::optional<ArrayStore::Shape> shape = arrays->shapeOf(choice.name);
  const char* place = choice.onCells ? "cell" : "point";
  std::string cause;
  if (choice.name.empty()) {
    cause = "No array is chosen as " + property;
  } else if (!shape) {
    cause = message(property, " names the ", place, " array '", choice.name,
                    "', which the input lacks");
  } else if (shape->components != 3) {
    cause = message(property, " must be a vector of 3 components, but '", choice.name, "' has ",
                    shape->components);
  } else if (shape->tuples != (choice.onCells ? data.cellCount : data.pointCount)) {
    cause = message("The array '", choice.name, "' does not have one vector for each ", place);
  }
  if (!cause.empty()) {
    const std::string names = vectorNames(data);
    throw InputError(cause + (names.empty() ? ". Add a vector array, with the Calculator say."
                                            : ". Choose one of: " + names + "."));
  }
  Vectors vectors = arrays->numbers(choice.name);
  for (Index i = 0; i < vectors.cols(); ++i) {
    if (vectors.col(i).allFinite()) continue;
    throw InputError(message("The array '", choice.name, "' is not finite at ", place, " ", i,
                             ". Replace its NaN and infinite values."));
  }
  return vectors;
}

Eigen::MatrixXd readStored(const Arrays& data, const std::string& name, int components,
                           Index tuples) {
  const std::optional<ArrayStore::Shape> shape = data->shapeOf(name);
  if (!shape || shape->components != components || shape->tuples != tuples) {
    throw InputError(message("The input's array '", name,
                             "' is missing or was changed. Keep it when ",
                             "you filter or save the surface, or make the surface again."));
  }
  return data->numbers(name);
}

std::string readStoredString(const Arrays& data, const std::string& name) {
  const std::vector<std::string> values = data->strings(name);
  return values.empty() ? "" : values[0];
}

}  // namespace stokeslet
