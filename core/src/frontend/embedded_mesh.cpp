#include "frontend/embedded_mesh.h"

#include <functional>
#include <numeric>
#include <utility>

namespace stokeslet {
namespace {

constexpr const char* kEmbeddedPoints = "StokesDiscretizationPoints";
constexpr const char* kEmbeddedTriangles = "StokesDiscretizationTriangles";

// Keeps arrays in another store, under other names. It cannot list them.
class RenamingStore : public ArrayStore {
 public:
  RenamingStore(Arrays store, std::function<std::string(const std::string&)> nameOf)
      : store_(std::move(store)), nameOf_(std::move(nameOf)) {}

  std::vector<std::string> names() const override { return {}; }
  bool has(const std::string& name) const override { return store_->has(nameOf_(name)); }
  std::optional<Shape> shapeOf(const std::string& name) const override {
    return store_->shapeOf(nameOf_(name));
  }
  Eigen::MatrixXd numbers(const std::string& name) const override {
    return store_->numbers(nameOf_(name));
  }
  std::vector<std::string> strings(const std::string& name) const override {
    return store_->strings(nameOf_(name));
  }
  void setReals(const std::string& name, const Eigen::Ref<const Eigen::MatrixXd>& tuples) override {
    store_->setReals(nameOf_(name), tuples);
  }
  void setIntegers(const std::string& name, const std::vector<int>& values,
                   int components) override {
    store_->setIntegers(nameOf_(name), values, components);
  }
  void setStrings(const std::string& name, const std::vector<std::string>& values) override {
    store_->setStrings(nameOf_(name), values);
  }
  void rename(const std::string& from, const std::string& to) override {
    store_->rename(nameOf_(from), nameOf_(to));
  }
  void remove(const std::string& name) override { store_->remove(nameOf_(name)); }

 private:
  Arrays store_;
  std::function<std::string(const std::string&)> nameOf_;
};

DataArrays arraysOfEmbedded(const TriangleMesh& mesh, const Arrays& fields) {
  const auto renamed = [&](std::function<std::string(const std::string&)> nameOf) {
    return Arrays(std::make_shared<RenamingStore>(fields, std::move(nameOf)));
  };
  return {renamed([](const std::string& name) { return "StokesDiscretizationPoint" + name; }),
          renamed([](const std::string& name) { return "StokesDiscretizationCell" + name; }),
          renamed([](const std::string& name) {
            return name == "StokesFormatVersion" ? "StokesDiscretizationFormat" : name;
          }),
          mesh.pointCount(), mesh.triangleCount()};
}

}  // namespace

DataArrays embedMesh(const TriangleMesh& mesh, const Arrays& fields) {
  addArray(fields, kEmbeddedPoints, mesh.points);
  const int* corners = mesh.triangles.data();
  addIntegers(fields, kEmbeddedTriangles, {corners, corners + mesh.triangles.size()}, 3);
  return arraysOfEmbedded(mesh, fields);
}

EmbeddedMesh::EmbeddedMesh(Arrays fields) : fields_(std::move(fields)) {
  const auto readAll = [&](const char* name) {
    const std::optional<ArrayStore::Shape> shape = fields_->shapeOf(name);
    return readStored(fields_, name, 3, shape ? shape->tuples : 1);
  };
  mesh.points = readAll(kEmbeddedPoints);
  const Eigen::ArrayXXd corners = readAll(kEmbeddedTriangles);
  mesh.triangles = (corners.abs() < 1e9).select(corners, -1).cast<int>();
  validate(mesh);
  cellOfTriangle.resize(mesh.triangleCount());
  std::iota(cellOfTriangle.begin(), cellOfTriangle.end(), 0);
}

DataArrays EmbeddedMesh::arrays() const { return arraysOfEmbedded(mesh, fields_); }

}  // namespace stokeslet
