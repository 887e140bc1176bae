// Access to named arrays, independent of how a front end (ParaView or Python) stores them. Matrices
// hold one tuple per column.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/error.h"
#include "frontend/settings.h"

namespace stokeslet {

/// A collection of named arrays. Each front end implements this interface.
class ArrayStore {
 public:
  struct Shape {
    int components;
    Index tuples;
    bool real;
  };

  virtual ~ArrayStore() = default;

  virtual std::vector<std::string> names() const = 0;
  virtual bool has(const std::string& name) const = 0;
  /// Returns nothing unless a numeric array has this name.
  virtual std::optional<Shape> shapeOf(const std::string& name) const = 0;
  /// These getters return an empty result unless an array of that type has this name.
  virtual Eigen::MatrixXd numbers(const std::string& name) const = 0;
  virtual std::vector<std::string> strings(const std::string& name) const = 0;

  /// These setters replace any array that has the same name.
  virtual void setReals(const std::string& name,
                        const Eigen::Ref<const Eigen::MatrixXd>& tuples) = 0;
  virtual void setIntegers(const std::string& name, const std::vector<int>& values,
                           int components) = 0;
  virtual void setStrings(const std::string& name, const std::vector<std::string>& values) = 0;
  virtual void rename(const std::string& from, const std::string& to) = 0;
  virtual void remove(const std::string& name) = 0;
};

/// A shared handle to an `ArrayStore`.
class Arrays {
 public:
  struct Tag {};

  explicit Arrays(std::shared_ptr<ArrayStore> store) : store_(std::move(store)) {}
  /// Converts from a front end's own type, for which the front end declares `storeOf(Holder*,
  /// Arrays::Tag)`.
  template <class Holder>
  Arrays(Holder* holder) : store_(storeOf(holder, Tag())) {}

  ArrayStore* operator->() const { return store_.get(); }

 private:
  std::shared_ptr<ArrayStore> store_;
};

/// The point, cell and field arrays of a mesh.
struct DataArrays {
  Arrays points;
  Arrays cells;
  Arrays fields;
  Index pointCount;
  Index cellCount;
};

/// An output table. Each array in `rows` is a column, with one tuple per row.
struct Table {
  Arrays rows;
  Arrays fields;
};

/// The `add` functions keep an existing array of the same name, renamed to "Input" + name.
void addArray(const Arrays& data, const std::string& name,
              const Eigen::Ref<const Eigen::MatrixXd>& tuples);
void addIntegers(const Arrays& data, const std::string& name, const std::vector<int>& values,
                 int components = 1);
void addStrings(const Arrays& data, const std::string& name,
                const std::vector<std::string>& values);
inline void addTuple(const Arrays& data, const std::string& name,
                     const std::vector<double>& tuple) {
  addArray(data, name, Eigen::MatrixXd::Map(tuple.data(), count(tuple), 1));
}
inline void addNumber(const Arrays& data, const std::string& name, double value) {
  addTuple(data, name, {value});
}

/// A matrix with one tuple per item: the number, vector or row-major tensor that `valueOf` returns.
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

/// Reads the chosen array. Throws an `InputError` that names `property` unless the array exists and
/// holds finite 3-vectors.
Vectors readVectors(const DataArrays& data, const ArrayChoice& choice, const std::string& property);

/// Reads an array that this library stored. Throws an `InputError` if it is absent or has the wrong
/// shape.
Eigen::MatrixXd readStored(const Arrays& data, const std::string& name, int components,
                           Index tuples = 1);
inline std::vector<double> readStoredTuple(const Arrays& data, const std::string& name, int size) {
  const Eigen::MatrixXd tuple = readStored(data, name, size);
  return {tuple.data(), tuple.data() + size};
}
inline double readStoredNumber(const Arrays& data, const std::string& name) {
  return readStored(data, name, 1)(0, 0);
}
/// Returns an empty string if the array is absent.
std::string readStoredString(const Arrays& data, const std::string& name);

/// Converts a stored number to an enumerator. Throws an `InputError` if it is out of range.
template <class Enum>
Enum toEnum(double number, Enum last, const char* name) {
  if (number >= 0 && number <= static_cast<int>(last))
    return static_cast<Enum>(static_cast<int>(number));
  throw InputError(
      message(name, " is ", number, ", which names no choice. Pick one from its list."));
}

}  // namespace stokeslet
