// Conversions between Python's objects and the arguments and results of the tasks. Arrays pass only
// through the buffer protocol, so one build works with every NumPy version.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "binding/tasks.h"

namespace stokeslet {

namespace py = pybind11;

/// Each of these functions throws an `InputError` if the object's arrays have the wrong shape.
void fromPython(py::handle object, Value& value);
void fromPython(py::handle object, Vectors& points);
void fromPython(py::handle object, MemoryStore& arrays);
void fromPython(py::handle object, MeshData& mesh);
void fromPython(py::handle object, tasks::BodyInput& body);

/// Text from a file need not be UTF-8, so other bytes become surrogates.
py::object toPython(const std::string& text);
py::object toPython(const std::vector<std::string>& texts);
py::object toPython(const Setting& row, const std::string& group);
py::object toPython(const ArrayTransfer& transfer);
inline py::object toPython(std::monostate /*nothing*/) { return py::none(); }
/// These functions take over the numbers, and leave the arrays empty.
py::object toPython(Eigen::MatrixXd numbers);
py::object toPython(const Table& table);
py::object toPython(const MeshData& mesh);

template <class... Parts>
py::object toPython(const std::tuple<Parts...>& parts) {
  return std::apply([](const Parts&... part) { return py::make_tuple(toPython(part)...); }, parts);
}

/// Declares the class through which NumPy shares the numbers of a result.
void declareBuffer(py::module_& module);

template <class Argument>
struct ArgumentCaster {
  PYBIND11_TYPE_CASTER(Argument, py::detail::const_name("object"));

  bool load(py::handle object, bool /*convert*/) {
    fromPython(object, value);
    return true;
  }
};

}  // namespace stokeslet

namespace pybind11::detail {

template <>
struct type_caster<stokeslet::Value> : stokeslet::ArgumentCaster<stokeslet::Value> {};
template <>
struct type_caster<stokeslet::Vectors> : stokeslet::ArgumentCaster<stokeslet::Vectors> {};
template <>
struct type_caster<stokeslet::MemoryStore> : stokeslet::ArgumentCaster<stokeslet::MemoryStore> {};
template <>
struct type_caster<stokeslet::MeshData> : stokeslet::ArgumentCaster<stokeslet::MeshData> {};
template <>
struct type_caster<stokeslet::tasks::BodyInput>
    : stokeslet::ArgumentCaster<stokeslet::tasks::BodyInput> {};

}  // namespace pybind11::detail
