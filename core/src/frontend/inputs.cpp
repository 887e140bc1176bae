#include "frontend/inputs.h"

#include <algorithm>
#include <utility>

#include "frontend/copies.h"
#include "frontend/options.h"
#include "frontend/ports.h"
#include "frontend/stored_geometry.h"

namespace stokeslet {

void Inputs::add(const Source& source, BodySettings given, Job& job) {
  const Arrays fields = source.arrays().fields;
  Body& body = bodies.emplace_back(optionsOf(given, job.units).body);
  if (!given.has("SplitBodies")) body.split = source.arrays().cells->has(kCopyId);
  body.mesh = source.mesh;
  body.cells = source.cells;
  body.shape = loadShape(fields);
  body.rounding = source.rounding;
  loadChannel(source, body);
  loadCopies(source, job, body);
  settings.push_back(std::move(given));
  for (int& cell : cellsOfTriangles.emplace_back(source.cellOfTriangle)) cell += cellCount;
  cellCount += static_cast<int>(source.arrays().cellCount);
  if (bodies.size() == 1) fieldNames = usersFields(fields);
  if (!ownCell) ownCell = loadPeriods(fields);
}

void Inputs::readSurfaceVelocity(int input, const Source& source, Job& job) {
  Body& body = bodies[input];
  const ArrayChoice choice = settings[input].array("SurfaceVelocity");
  if (body.motion == Motion::FromArray ||
      (isUsedBy(body.motion, settings[input].row("SurfaceVelocity")) && !choice.name.empty())) {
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
    return settings[i].has(name) && ofSolve.has(name) &&
           settings[i].value(name) == ofSolve.value(name);
  };
  for (int i = 0; i < count(bodies); ++i) {
    const Body& body = bodies[i];
    for (const auto& [name, value] : settings[i].given()) {
      if (!value.isZero() && !isUsedBy(body.motion, ofSolve.row(name)) && !isInherited(i, name))
        job.reportUnused(unusedSettingText(ofSolve.row(name), body.motion));
    }
    if (!isUsedBy(body.motion, ofSolve.row("AppliedForce")) &&
        body.forces.size() + body.torques.size() > 0) {
      job.warnings.emplace_back(
          "An input has forces or torques of its own, which act only if its Motion is Free.");
    }
  }
  if (job.unusedSettings == Job::Unused::Ignore) return;
  for (const auto& [name, value] : ofSolve.given()) {
    bool suits = false;
    bool acts = false;
    for (int i = 0; i < count(bodies); ++i) {
      if (!isUsedBy(bodies[i].motion, ofSolve.row(name))) continue;
      suits = true;
      acts = acts || isInherited(i, name);
    }
    if (acts || (name != "Motion" && value.isZero())) continue;
    if (suits) {
      job.warnings.push_back(name +
                             " has no effect here, since every body has its own. Set it there.");
    } else {
      job.reportUnused(unusedSettingText(ofSolve.row(name), bodies[0].motion));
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
                  [](const BodySettings& own) { return own.has("BodyName"); })) {
    for (const int input : combined.inputOfBody) result.push_back(settings[input].text("BodyName"));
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
