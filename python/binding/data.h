// Meshes, tables and settings as they pass between Python and C++, which is only as named arrays.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "frontend/arrays.h"
#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// An `ArrayStore` that owns its arrays, and keeps them in the order of insertion.
class MemoryStore : public ArrayStore {
 public:
  enum class Kind { Reals, Integers, Strings };
  struct Entry {
    std::string name;
    Kind kind;
    Eigen::MatrixXd numbers;
    std::vector<std::string> strings;
  };

  std::vector<std::string> names() const override;
  bool has(const std::string& name) const override { return find(name) != nullptr; }
  std::optional<Shape> shapeOf(const std::string& name) const override;
  Eigen::MatrixXd numbers(const std::string& name) const override;
  std::vector<std::string> strings(const std::string& name) const override;
  void setReals(const std::string& name, const Eigen::Ref<const Eigen::MatrixXd>& tuples) override;
  void setIntegers(const std::string& name, const std::vector<int>& values,
                   int components) override;
  void setStrings(const std::string& name, const std::vector<std::string>& values) override;
  void rename(const std::string& from, const std::string& to) override;
  void remove(const std::string& name) override;

  void set(Entry entry);
  std::vector<Entry>& entries() { return entries_; }

 private:
  const Entry* find(const std::string& name) const;

  std::vector<Entry> entries_;
};

/// A mesh, or a table whose rows are stored as point arrays. Copies share their arrays.
struct Data {
  using Store = std::shared_ptr<MemoryStore>;

  DataArrays arrays() const;
  Table table() const { return {Arrays(points), Arrays(fields)}; }
  void setMesh(const TriangleMesh& mesh) const;

  /// The geometry arrays: either `Points`, `CellTypes` (VTK's), `CellStarts`, `CellPoints` and
  /// `Rounding`, or `Points` and `Triangles`.
  Store shape = std::make_shared<MemoryStore>();
  Store points = std::make_shared<MemoryStore>();
  Store cells = std::make_shared<MemoryStore>();
  Store fields = std::make_shared<MemoryStore>();
};

/// A call's settings, keyed by the names of the filters' properties.
class Settings {
 public:
  explicit Settings(Data::Store store) : arrays_(std::move(store)) {}

  double number(const char* name) const { return readStoredNumber(arrays_, name); }
  bool flag(const char* name) const { return number(name) != 0; }
  std::optional<double> numberIfGiven(const char* name) const {
    return arrays_->has(name) ? std::optional(number(name)) : std::nullopt;
  }
  const Arrays& arrays() const { return arrays_; }
  int whole(const char* name) const;
  Eigen::VectorXd vector(const char* name, int size = 3) const {
    return readStored(arrays_, name, size);
  }
  template <class Enum>
  Enum choice(const char* name, Enum last) const {
    return toEnum(number(name), last, name);
  }
  /// The following getters return an empty result if the setting is absent.
  Eigen::MatrixXd tuples(const char* name, int least, int most) const;
  std::vector<double> list(const char* name) const;
  std::vector<std::string> texts(const char* name) const { return arrays_->strings(name); }
  std::string text(const char* name) const { return readStoredString(arrays_, name); }

 private:
  Arrays arrays_;
};

}  // namespace stokeslet
