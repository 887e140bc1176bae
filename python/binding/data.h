// Meshes and named arrays as they pass between Python and C++.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "frontend/arrays.h"
#include "frontend/cell_mesh.h"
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

  std::vector<std::string> names() const override {
    std::vector<std::string> all;
    all.reserve(entries_.size());
    for (const Entry& entry : entries_) all.push_back(entry.name);
    return all;
  }
  bool has(const std::string& name) const override { return indexOf(name) < count(entries_); }
  std::optional<Shape> shapeOf(const std::string& name) const override {
    const Entry& entry = find(name);
    if (entry.kind == Kind::Strings) return std::nullopt;
    return Shape{static_cast<int>(entry.numbers.rows()), entry.numbers.cols(),
                 entry.kind == Kind::Reals};
  }
  Eigen::MatrixXd numbers(const std::string& name) const override { return find(name).numbers; }
  std::vector<std::string> strings(const std::string& name) const override {
    return find(name).strings;
  }

  void setReals(const std::string& name, const Eigen::Ref<const Eigen::MatrixXd>& tuples) override {
    set({name, Kind::Reals, tuples});
  }
  void setIntegers(const std::string& name, const std::vector<int>& values,
                   int components) override {
    set({name, Kind::Integers,
         Eigen::MatrixXi::Map(values.data(), components, count(values) / components)
             .cast<double>()});
  }
  void setStrings(const std::string& name, const std::vector<std::string>& values) override {
    set({name, Kind::Strings, {}, values});
  }
  void rename(const std::string& from, const std::string& to) override {
    remove(to);
    if (has(from)) entries_[indexOf(from)].name = to;
  }
  void remove(const std::string& name) override {
    if (has(name)) entries_.erase(entries_.begin() + indexOf(name));
  }

  void set(Entry entry) {
    Entry& slot = has(entry.name) ? entries_[indexOf(entry.name)] : entries_.emplace_back();
    slot = std::move(entry);
  }
  std::vector<Entry>& entries() { return entries_; }

 private:
  // The number of entries if none has this name.
  int indexOf(const std::string& name) const {
    int index = 0;
    while (index < count(entries_) && entries_[index].name != name) ++index;
    return index;
  }
  // An empty list of strings if no entry has this name.
  const Entry& find(const std::string& name) const {
    static const Entry kNone{"", Kind::Strings};
    return has(name) ? entries_[indexOf(name)] : kNone;
  }

  std::vector<Entry> entries_;
};

inline Arrays newArrays() { return Arrays(std::make_shared<MemoryStore>()); }

/// The contents of Python's `Mesh`. Copies share their named arrays.
struct MeshData {
  DataArrays arrays() const {
    return {pointData, cellData, fields, mesh.points.cols(), mesh.cells.size()};
  }
  void setTriangles(const TriangleMesh& triangles) {
    mesh = {triangles.points, cellsOf(kTriangleCell, triangles.triangles)};
  }

  CellMesh mesh;
  double rounding = 0;
  Arrays pointData = newArrays();
  Arrays cellData = newArrays();
  Arrays fields = newArrays();
};

}  // namespace stokeslet
