// The extension module stokeslet._core.
#include "binding/conversions.h"

namespace stokeslet {
namespace {

struct PythonCall : Call {
  py::object report;  // None, or a function that gets the fraction done
};

// Runs `work` without the GIL. An exception in `report`, or Ctrl-C, cancels it and is raised.
void runReleased(PythonCall& call, const std::function<void()>& work) {
  std::exception_ptr raised;
  const auto goesOn = [&, reports = !call.report.is_none()](double fraction) {
    if (!reports) return true;
    const py::gil_scoped_acquire python;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      call.report(fraction);
    } catch (const py::error_already_set&) {
      raised = std::current_exception();
    }
    return !raised;
  };
  try {
    const py::gil_scoped_release others;
    attempt(call, work, goesOn);
  } catch (...) {
    if (!raised) throw;
  }
  if (raised) std::rethrow_exception(raised);
}

template <class Result, class... Arguments>
void define(py::module_& module, const char* name, Result (*task)(Call&, Arguments...)) {
  module.def(name, [task](PythonCall& call, Arguments... arguments) {
    std::optional<Result> result;
    runReleased(call, [&] { result.emplace(task(call, std::forward<Arguments>(arguments)...)); });
    return toPython(*result);
  });
}

void defineErrors(py::module_& module) {
  static py::handle inputError;
  static py::handle solveError;
  inputError = py::exception<InputError>(module, "InputError").release();
  solveError = py::exception<SolveError>(module, "SolveError").release();
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetObject(inputError.ptr(), toPython(std::string(error.what())).ptr());
    } catch (const SolveError& error) {
      PyErr_SetObject(solveError.ptr(), toPython(std::string(error.what())).ptr());
    }
  });
}

// The rows of each task that Python offers as keywords.
py::dict keywordTable() {
  py::dict table;
  for (const auto& [task, groups] : settingTable()) {
    py::list rows;
    for (const SettingGroup* group : groups) {
      for (const Setting& row : group->rows) {
        if (row.frontEnds != Setting::FrontEnds::ParaView) rows.append(toPython(row, group->label));
      }
    }
    table[task.c_str()] = rows;
  }
  return table;
}

void defineModule(py::module_& module) {
  module.attr("version") = STOKESLET_VERSION;
  module.attr("setting_table") = keywordTable();
  declareBuffer(module);
  defineErrors(module);
  py::class_<Kept, std::shared_ptr<Kept>>(module, "Kept", py::module_local()).def(py::init());
  py::class_<PythonCall>(module, "Call", py::module_local())
      .def(py::init([](std::shared_ptr<Kept> kept, int threads, py::object report) {
        return PythonCall{Call(std::move(kept), threads), std::move(report)};
      }))
      .def("warnings", [](const PythonCall& call) { return toPython(call.warnings); });

  define(module, "solve", tasks::solve);
  define(module, "forward", tasks::forward);
  define(module, "resistance", tasks::resistance);
  define(module, "permeability", tasks::permeability);
  define(module, "trajectory", tasks::trajectory);
  define(module, "frame", tasks::frame);
  define(module, "load", tasks::load);
  define(module, "sample", tasks::sample);
  define(module, "streamlines", tasks::streamlines);
  define(module, "flux", tasks::flux);
  define(module, "shape", tasks::shape);
  define(module, "read_off", tasks::readOff);
  define(module, "read_gmsh", tasks::readGmsh);
  define(module, "check_image", tasks::checkImage);
  define(module, "triangles", tasks::triangles);
  define(module, "channel", tasks::channel);
  define(module, "squirmer", tasks::squirmer);
  define(module, "remesh", tasks::remesh);
  define(module, "copies", tasks::copies);
  define(module, "packing", tasks::packing);
}

}  // namespace
}  // namespace stokeslet

PYBIND11_MODULE(_core, module) { stokeslet::defineModule(module); }
