#include "binding/conversions.h"

#include <array>

namespace stokeslet {
namespace {

struct ResultBuffer {
  Eigen::MatrixXd tuples;
};

py::object numpy(const char* function) { return py::module_::import("numpy").attr(function); }

std::string textOf(py::handle text) {
  return text.attr("encode")("utf-8", "surrogateescape").cast<std::string>();
}

Eigen::MatrixXd tuplesOf(py::handle object) {
  const py::buffer_info array = object.cast<py::buffer>().request();
  const bool isTable = array.ndim == 2 && array.format == "d" && array.shape[1] > 0 &&
                       PyBuffer_IsContiguous(array.view(), 'C') != 0;
  if (!isTable) throw py::type_error("An array is not a contiguous table of float64.");
  return Eigen::MatrixXd::Map(static_cast<const double*>(array.ptr), array.shape[1],
                              array.shape[0]);
}

std::vector<int> indicesOf(py::handle mesh, const char* name) {
  const Eigen::MatrixXd values = tuplesOf(mesh[name]);
  if (!(values.array() >= 0 && values.array() < 2e9).all())
    throw InputError(
        message("The mesh has an index out of range in its ", name, ". Mend the mesh."));
  return {values.data(), values.data() + values.size()};
}

MemoryStore& memoryOf(const Arrays& arrays) {
  return static_cast<MemoryStore&>(*arrays.operator->());
}

py::object integersToPython(const std::vector<int>& values) {
  const py::bytes bytes(reinterpret_cast<const char*>(values.data()), sizeof(int) * values.size());
  return numpy("frombuffer")(bytes, "intc").attr("astype")("int64");
}

py::object arraysToPython(const Arrays& arrays) {
  py::dict found;
  for (MemoryStore::Entry& entry : memoryOf(arrays).entries()) {
    const bool isText = entry.kind == MemoryStore::Kind::Strings;
    py::object array = isText ? toPython(entry.strings) : toPython(std::move(entry.numbers));
    if (entry.kind == MemoryStore::Kind::Integers) array = array.attr("astype")("int64");
    found[toPython(entry.name)] = array;
  }
  return std::move(found);
}

}  // namespace

void fromPython(py::handle object, Value& value) {
  for (const py::handle item : object) {
    py::isinstance<py::str>(item) ? value.texts.push_back(textOf(item))
                                  : value.numbers.push_back(item.cast<double>());
  }
}

void fromPython(py::handle object, Vectors& points) {
  const Eigen::MatrixXd tuples = tuplesOf(object);
  if (tuples.rows() != 3) throw InputError("The points are not rows of x, y and z. Give n × 3.");
  points = tuples;
}

void fromPython(py::handle object, MemoryStore& arrays) {
  for (const auto& [name, array] : object.cast<py::dict>()) {
    if (py::isinstance<py::list>(array)) {
      arrays.setStrings(textOf(name), array.cast<Value>().texts);
    } else {
      arrays.set({textOf(name), MemoryStore::Kind::Reals, tuplesOf(array)});
    }
  }
}

void fromPython(py::handle object, MeshData& mesh) {
  fromPython(object["points"], mesh.mesh.points);
  mesh.mesh.cells = {indicesOf(object, "cell_types"), indicesOf(object, "offsets"),
                     indicesOf(object, "connectivity")};
  mesh.rounding = object["rounding"].cast<double>();
  fromPython(object["point_data"], memoryOf(mesh.pointData));
  fromPython(object["cell_data"], memoryOf(mesh.cellData));
  fromPython(object["field_data"], memoryOf(mesh.fields));
}

void fromPython(py::handle object, tasks::BodyInput& body) {
  body = {object["mesh"].cast<MeshData>(), object["settings"].cast<tasks::Values>(),
          object["shapes"].cast<std::vector<MeshData>>(), object["times"].cast<Value>().numbers};
}

py::object toPython(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "surrogateescape");
}

py::object toPython(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(toPython(text));
  return std::move(list);
}

py::object toPython(Eigen::MatrixXd numbers) {
  const bool isScalar = numbers.rows() == 1;
  const py::object array = numpy("asarray")(ResultBuffer{std::move(numbers)});
  return isScalar ? array.attr("reshape")(-1) : array;
}

py::object toPython(const Table& table) {
  py::dict found;
  found["columns"] = arraysToPython(table.rows);
  found["fields"] = arraysToPython(table.fields);
  return std::move(found);
}

py::object toPython(const MeshData& mesh) {
  py::dict found;
  found["points"] = toPython(mesh.mesh.points);
  found["cell_types"] = integersToPython(mesh.mesh.cells.types);
  found["offsets"] = integersToPython(mesh.mesh.cells.starts);
  found["connectivity"] = integersToPython(mesh.mesh.cells.points);
  found["rounding"] = mesh.rounding;
  found["point_data"] = arraysToPython(mesh.pointData);
  found["cell_data"] = arraysToPython(mesh.cellData);
  found["field_data"] = arraysToPython(mesh.fields);
  return std::move(found);
}

py::object toPython(const ArrayTransfer& transfer) {
  py::dict found;
  found["points"] = integersToPython(transfer.points);
  found["cells"] = integersToPython(transfer.cells);
  found["terms"] = toPython(tabulate(transfer.terms, [](const ArrayTransfer::Term& term) {
    return Vec3(term.target, term.source, term.weight);
  }));
  found["rotations"] = toPython(tabulate(transfer.rotations, [](const Mat3& one) { return one; }));
  found["fields"] = toPython(transfer.fields);
  found["left_out"] = toPython(transfer.leftOut);
  return std::move(found);
}

py::object toPython(const Setting& row, const std::string& group) {
  // In the order of `Setting::Type`.
  constexpr std::array<const char*, 8> kTypes{"real",   "integer", "flag", "flag",
                                              "choice", "text",    "path", "array"};
  py::dict choices;
  for (const auto& [value, text] : row.choices) choices[text.c_str()] = value;
  py::dict conditions;
  for (const auto& [setting, values] : row.conditions) conditions[setting.c_str()] = values;
  py::dict found;
  found["name"] = row.name;
  found["type"] = kTypes.at(static_cast<int>(row.type));
  found["size"] = row.size;
  found["default"] = row.defaultValue.numbers;
  found["help"] = row.help;
  found["otherwise"] = row.otherwise;
  found["choices"] = choices;
  found["conditions"] = conditions;
  found["unit"] = Units(LengthUnit::Metre).label(row.quantity);
  found["group"] = group;
  found["body_field"] = row.bodyField;
  return std::move(found);
}

void declareBuffer(py::module_& module) {
  py::class_<ResultBuffer>(module, "Buffer", py::buffer_protocol(), py::module_local())
      .def_buffer([](ResultBuffer& buffer) -> py::buffer_info {
        const py::ssize_t size = sizeof(double);
        return {buffer.tuples.data(),
                std::vector<py::ssize_t>{buffer.tuples.cols(), buffer.tuples.rows()},
                std::vector<py::ssize_t>{size * buffer.tuples.rows(), size}};
      });
}

}  // namespace stokeslet
