#include "frontend/history.h"

#include "frontend/results.h"
#include "frontend/stored_units.h"

namespace stokeslet {
namespace {

ErrorEstimate errorsOfAllFrames(const Trajectory& trajectory) {
  const Index bodies = trajectory.frames.front().solution.error.ofBody.size();
  ErrorEstimate all({}, {}, Eigen::VectorXd::Zero(bodies * count(trajectory.frames)));
  for (Index frame = 0; bodies > 0 && frame < count(trajectory.frames); ++frame) {
    const ErrorEstimate& error = trajectory.frames[frame].solution.error;
    all.ofBody.segment(frame * bodies, bodies) = error.ofBody;
    all.ofGeometry.segment(frame * bodies, bodies) = error.ofGeometry;
    all.absoluteErrors.middleCols(frame * bodies, bodies) = error.absoluteErrors;
  }
  return all;
}

void writeCellHistory(const Trajectory& trajectory, const Units& units, const Table& table) {
  std::vector<Vec3> centers;
  std::vector<Vec3> velocities;
  std::vector<Vec3> gradients;
  for (const Trajectory::Frame& frame : trajectory.frames) {
    for (int b = 0; b < count(frame.poses); ++b)
      centers.emplace_back(frame.solution.motions[b].center - frame.poses[b].wrap);
    velocities.push_back(frame.solution.meanVelocity);
    gradients.push_back(frame.solution.meanPressureGradient);
  }
  addArray(table.rows, "UnwrappedCenter", toVectors(centers));
  writeCellMeans(toVectors(velocities), toVectors(gradients), units, table.fields);
}

}  // namespace

void writeHistory(const Trajectory& trajectory, const Inputs& inputs, double viscosity, Job& job,
                  const Table& table) {
  const CombinedSurface& start = *trajectory.kinematics->start();
  const std::vector<std::string> bodyNames = inputs.bodyNames(start);
  Solution all;
  std::vector<double> times;
  std::vector<double> angles;
  std::vector<double> positionErrors;
  std::vector<int> ids;
  std::vector<std::string> names;
  std::vector<Eigen::Vector4d> turns;
  std::vector<Vec3> contactForces;
  for (const Trajectory::Frame& frame : trajectory.frames) {
    names.insert(names.end(), bodyNames.begin(), bodyNames.end());
    positionErrors.insert(positionErrors.end(), frame.positionErrors.begin(),
                          frame.positionErrors.end());
    const Vectors pushes = netForcesOf(frame.contacts, count(frame.poses));
    for (int b = 0; b < count(frame.poses); ++b) {
      contactForces.emplace_back(pushes.col(b));
      const Eigen::Quaterniond& rotation = frame.poses[b].rotation;
      times.push_back(frame.time);
      ids.push_back(b);
      turns.emplace_back(rotation.w(), rotation.x(), rotation.y(), rotation.z());
      all.motions.push_back(frame.solution.motions[b]);
      all.loads.push_back(frame.solution.loads[b]);
      angles.push_back(start.creaseAngles[b]);
    }
  }
  const auto itself = [](const auto& value) { return value; };
  const Arrays rows = table.rows;
  addArray(rows, "Time", tabulate(times, itself));
  addIntegers(rows, "BodyId", ids);
  if (!names.empty()) addStrings(rows, "Name", names);
  addArray(rows, "Orientation", tabulate(turns, itself));
  writeLoads(all, rows);
  addArray(rows, "ContactForce", tabulate(contactForces, itself));
  const ErrorEstimate error = errorsOfAllFrames(trajectory);
  if (!error.empty()) addArray(rows, "ErrorEstimate", error.ofBody.transpose());
  writeErrorParts(error, angles, rows);
  addArray(rows, "StartArea",
           tabulate(ids, [&](int b) { return start.surface->bodies()[b].area; }));
  if (start.surface->periods()) writeCellHistory(trajectory, job.units, table);
  writePowerErrors(all, error, rows);
  if (!error.empty()) {
    addArray(rows, "PositionError", tabulate(positionErrors, itself));
  }
  writeViscosity(viscosity, table);
  convertColumns(job.units, rows);

  describeSolve(start, inputs, trajectory.frames.front().solution.report, job, table.fields);
  addNumber(table.fields, "Steps", trajectory.steps);
  addNumber(table.fields, "Assemblies", trajectory.assemblies);
}

void writeContactArrays(const std::vector<Contact>& contacts, const Units& units,
                        const Arrays& arrays) {
  std::vector<int> bodies;
  std::vector<int> others;
  for (const Contact& contact : contacts) {
    bodies.push_back(contact.body);
    others.push_back(contact.other);
  }
  addArray(arrays, "ContactForce",
           units.factor("ContactForce") * tabulate(contacts, &Contact::force));
  addIntegers(arrays, "BodyId", bodies);
  addIntegers(arrays, "OtherBodyId", others);
}

}  // namespace stokeslet
