// Arrays are passed only through the buffer protocol, so one build works with every NumPy version.
#include <pybind11/pybind11.h>

#include <array>
#include <optional>

#include "binding/attempt.h"

namespace py = pybind11;

namespace stokeslet {
namespace {

struct Numbers {
  Eigen::MatrixXd values;
  bool whole;
};

py::buffer_info bufferOf(Numbers& numbers) {
  const py::ssize_t size = sizeof(double);
  return {numbers.values.data(),
          std::vector<py::ssize_t>{numbers.values.cols(), numbers.values.rows()},
          std::vector<py::ssize_t>{size * numbers.values.rows(), size}};
}

// Text is passed as bytes, since text from a file need not be UTF-8.
py::list toList(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(py::bytes(text));
  return list;
}

void readArrays(const py::dict& arrays, MemoryStore& store) {
  for (const auto& [key, value] : arrays) {
    const auto name = key.cast<std::string>();
    if (py::isinstance<py::list>(value)) {
      std::vector<std::string> texts;
      for (const py::handle text : value) texts.push_back(text.cast<std::string>());
      store.setStrings(name, texts);
      continue;
    }
    const py::buffer_info array = value.cast<py::buffer>().request();
    const bool isTable = array.ndim == 2 && array.format == "d" && array.shape[1] > 0 &&
                         PyBuffer_IsContiguous(array.view(), 'C') != 0;
    if (!isTable) throw py::type_error("An array is not a contiguous table of float64.");
    store.setReals(name, Eigen::MatrixXd::Map(static_cast<const double*>(array.ptr), array.shape[1],
                                              array.shape[0]));
  }
}

py::dict takeArrays(MemoryStore& store) {
  py::dict arrays;
  for (MemoryStore::Entry& entry : store.entries()) {
    const bool whole = entry.kind == MemoryStore::Kind::Integers;
    arrays[py::bytes(entry.name)] = entry.kind == MemoryStore::Kind::Strings
                                        ? py::object(toList(entry.strings))
                                        : py::cast(Numbers{std::move(entry.numbers), whole});
  }
  return arrays;
}

std::array<MemoryStore*, 4> storesOf(const Data& data) {
  return {data.shape.get(), data.points.get(), data.cells.get(), data.fields.get()};
}

py::tuple runTask(const std::string& task, const py::list& inputs, const py::dict& settings,
                  Kept& kept, int threads, const py::object& report) {
  std::vector<Data> meshes(inputs.size());
  for (int i = 0; i < count(meshes); ++i) {
    for (int k = 0; k < 4; ++k)
      readArrays(inputs[i].cast<py::list>()[k].cast<py::dict>(), *storesOf(meshes[i])[k]);
  }
  const auto given = std::make_shared<MemoryStore>();
  readArrays(settings, *given);
  Call call(std::move(meshes), given, kept);
  std::exception_ptr raised;
  const auto goesOn = [&, reports = !report.is_none()](double fraction) {
    if (!reports) return true;
    const py::gil_scoped_acquire python;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      report(fraction);
    } catch (const py::error_already_set&) {
      raised = std::current_exception();
    }
    return !raised;
  };
  const Outcome outcome = [&] {
    const py::gil_scoped_release others;
    return attempt(task, call, threads, goesOn);
  }();
  if (raised) std::rethrow_exception(raised);
  py::list outputs;
  for (const Data& data : call.outputs) {
    py::list stores;
    for (MemoryStore* store : storesOf(data)) stores.append(takeArrays(*store));
    outputs.append(stores);
  }
  return py::make_tuple(static_cast<int>(outcome.kind), py::bytes(outcome.text), outputs,
                        toList(call.warnings));
}

}  // namespace
}  // namespace stokeslet

PYBIND11_MODULE(_core, module) {
  using stokeslet::Kept;
  using stokeslet::Numbers;
  module.attr("version") = STOKESLET_VERSION;
  py::class_<Numbers>(module, "Numbers", py::buffer_protocol(), py::module_local())
      .def_buffer(stokeslet::bufferOf)
      .def_readonly("whole", &Numbers::whole);
  py::class_<Kept>(module, "Kept", py::module_local()).def(py::init());
  module.def("run", stokeslet::runTask);
}
