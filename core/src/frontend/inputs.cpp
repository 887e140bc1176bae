#include "frontend/inputs.h"

#include <algorithm>
#include <utility>

#include "frontend/copies.h"
#include "frontend/ports.h"
#include "frontend/stored_geometry.h"

namespace stokeslet {

void Inputs::add(const Source& source, BodySettings given, Job& job) {
  const Arrays fields = source.arrays().fields;
  Body& body = bodies.emplace_back(given.body());
  if (!given.has("SplitBodies")) body.split = source.arrays().cells->has(kCopyId);
  body.mesh = source.mesh;
  body.cells = source.cells;
  body.shape = loadShape(fields);
  body.rounding = source.rounding;
  loadChannel(source, body);
  body.appliedForce /= job.units.factor("AppliedForce");
  body.appliedTorque /= job.units.factor("AppliedTorque");
  body.gravity /= job.units.factor("Gravity");
  loadCopies(source, job, body);
  settings.push_back(std::move(given));
  if (!ownCell) ownCell = loadPeriods(fields);
}

void Inputs::readSurfaceVelocity(int input, const Source& source, Job& job) {
  Body& body = bodies[input];
  ArrayChoice choice = settings[input].surfaceVelocity;
  // A name alone may be that of a cell array.
  const DataArrays data = source.arrays();
  choice.onCells =
      choice.onCells || (!data.points->has(choice.name) && data.cells->has(choice.name));
  if (body.motion == Motion::FromArray ||
      (isUsedBy(body.motion, "SurfaceVelocity") && !choice.name.empty())) {
    body.surfaceVelocity = source.vectorsAtPoints(
        choice,
        bodies.size() > 1 ? message("SurfaceVelocity of input ", input) : "SurfaceVelocity");
  } else if (body.maySlip() && source.arrays().points->has("Slip")) {
    job.warnings.push_back(message("Input ", input,
                                   " has a Slip array that is not in use. Choose it as ",
                                   "SurfaceVelocity to make the body swim."));
  }
}

void Inputs::checkUse(const BodySettings& ofSolve, Job& job) const {
  const auto isInherited = [&](int i, const std::string& name) {
    const std::vector<std::string> others = differences(settings[i], ofSolve);
    return std::find(others.begin(), others.end(), name) == others.end();
  };
  for (int i = 0; i < count(bodies); ++i) {
    const Body& body = bodies[i];
    for (const std::string& name : settings[i].names()) {
      if (isNonzero(settings[i], name) && !isUsedBy(body.motion, name) && !isInherited(i, name))
        job.reportUnused(unusedSettingText(name, body.motion));
    }
    if (!isUsedBy(body.motion, "AppliedForce") && body.forces.size() + body.torques.size() > 0) {
      job.warnings.emplace_back(
          "An input has forces or torques of its own, which act only if its Motion is Free.");
    }
  }
  for (const std::string& name : ofSolve.names()) {
    bool suits = false;
    bool acts = false;
    for (int i = 0; i < count(bodies); ++i) {
      suits = suits || isUsedBy(bodies[i].motion, name);
      acts = acts || (isUsedBy(bodies[i].motion, name) && isInherited(i, name));
    }
    if (acts || (name != "Motion" && !isNonzero(ofSolve, name))) continue;
    if (suits) {
      job.warnings.push_back(name +
                             " has no effect here, since every body has its own. Set it there.");
    } else {
      job.reportUnused(unusedSettingText(name, bodies[0].motion));
    }
  }
}

Box Inputs::bounds() const {
  if (ownCell) return {ownCell->origin, ownCell->origin + ownCell->lengths};
  Box box;
  for (const Body& body : bodies) {
    validate(body.mesh);
    for (const int point : body.mesh.triangles.reshaped()) box.extend(body.mesh.points.col(point));
  }
  return box;
}

std::vector<std::string> Inputs::bodyNames(const CombinedSurface& combined) const {
  std::vector<std::string> result;
  if (std::any_of(settings.begin(), settings.end(),
                  [](const BodySettings& own) { return !own.name.empty(); })) {
    for (const int input : combined.inputOfBody) result.push_back(settings[input].name);
  }
  return result;
}

void extend(ShapeSeries& series, double time, const Body& body) {
  series.times.push_back(time);
  series.points.push_back(body.mesh.points);
  if (body.surfaceVelocity.size() > 0) series.surfaceVelocities.push_back(body.surfaceVelocity);
}

ShapeSeries finished(ShapeSeries series, double timeScale, bool repeat) {
  requirePositive(timeScale, "InputTimeScale");
  for (double& time : series.times) time *= timeScale;
  series.repeat = repeat;
  const auto isConstant = [](const std::vector<Vectors>& fields) {
    return std::adjacent_find(fields.begin(), fields.end(), std::not_equal_to<>()) == fields.end();
  };
  if (isConstant(series.points) && isConstant(series.surfaceVelocities)) return {};
  return series;
}

void noteRepairs(const Repairs& repairs, Job& job) {
  const std::string summary = repairs.summary();
  if (!summary.empty()) job.notes.push_back("Repaired the mesh: " + summary + ".");
}

}  // namespace stokeslet
