#include "binding/data.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace stokeslet {

const MemoryStore::Entry* MemoryStore::find(const std::string& name) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.name == name; });
  return found == entries_.end() ? nullptr : &*found;
}

void MemoryStore::set(Entry entry) {
  const Entry* old = find(entry.name);
  (old != nullptr ? entries_[old - entries_.data()] : entries_.emplace_back()) = std::move(entry);
}

std::vector<std::string> MemoryStore::names() const {
  std::vector<std::string> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) all.push_back(entry.name);
  return all;
}

std::optional<ArrayStore::Shape> MemoryStore::shapeOf(const std::string& name) const {
  const Entry* entry = find(name);
  if (entry == nullptr || entry->kind == Kind::Strings) return std::nullopt;
  return Shape{static_cast<int>(entry->numbers.rows()), entry->numbers.cols(),
               entry->kind == Kind::Reals};
}

Eigen::MatrixXd MemoryStore::numbers(const std::string& name) const {
  const Entry* entry = find(name);
  return entry != nullptr ? entry->numbers : Eigen::MatrixXd();
}

std::vector<std::string> MemoryStore::strings(const std::string& name) const {
  const Entry* entry = find(name);
  return entry != nullptr ? entry->strings : std::vector<std::string>();
}

void MemoryStore::setReals(const std::string& name,
                           const Eigen::Ref<const Eigen::MatrixXd>& tuples) {
  set({name, Kind::Reals, tuples});
}

void MemoryStore::setIntegers(const std::string& name, const std::vector<int>& values,
                              int components) {
  set({name, Kind::Integers,
       Eigen::MatrixXi::Map(values.data(), components, count(values) / components).cast<double>()});
}

void MemoryStore::setStrings(const std::string& name, const std::vector<std::string>& values) {
  set({name, Kind::Strings, {}, values});
}

void MemoryStore::rename(const std::string& from, const std::string& to) {
  remove(to);
  if (const Entry* entry = find(from)) entries_[entry - entries_.data()].name = to;
}

void MemoryStore::remove(const std::string& name) {
  if (const Entry* entry = find(name)) entries_.erase(entries_.begin() + (entry - entries_.data()));
}

DataArrays Data::arrays() const {
  const auto lengthOf = [&](const char* name) {
    return shape->shapeOf(name).value_or(ArrayStore::Shape{}).tuples;
  };
  return {Arrays(points), Arrays(cells), Arrays(fields), lengthOf("Points"),
          lengthOf("CellTypes") + lengthOf("Triangles")};
}

void Data::setMesh(const TriangleMesh& mesh) const {
  shape->setReals("Points", mesh.points);
  shape->set({"Triangles", MemoryStore::Kind::Integers, mesh.triangles.cast<double>()});
}

int Settings::whole(const char* name) const {
  const double value = number(name);
  if (value == std::round(value) && std::abs(value) <= std::numeric_limits<int>::max())
    return static_cast<int>(value);
  throw InputError(message(name, " is ", value, ". Give a whole number of at most nine digits."));
}

Eigen::MatrixXd Settings::tuples(const char* name, int least, int most) const {
  if (!arrays_->has(name)) return Eigen::MatrixXd::Zero(least, 0);
  Eigen::MatrixXd values = arrays_->numbers(name);
  if (values.rows() < least || values.rows() > most) {
    throw InputError(message(name, " has rows of ", values.rows(), " numbers. Give rows of ", least,
                             most > least ? message(" or ", most) : "", "."));
  }
  requireFinite(values, name);
  return values;
}

std::vector<double> Settings::list(const char* name) const {
  const Eigen::MatrixXd values = arrays_->numbers(name);
  return {values.data(), values.data() + values.size()};
}

}  // namespace stokeslet
