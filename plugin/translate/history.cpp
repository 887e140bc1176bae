#include "translate/history.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include "translate/solution.h"
#include "translate/units.h"

namespace stokeslet {
namespace {

ErrorEstimate errorsOfAllFrames(const Trajectory& trajectory) {
  const Index bodies = trajectory.frames.front().solution.error.ofBody.size();
  ErrorEstimate all({}, {}, Eigen::VectorXd::Zero(bodies * count(trajectory.frames)));
  for (Index frame = 0; bodies > 0 && frame < count(trajectory.frames); ++frame) {
    const ErrorEstimate& error = trajectory.frames[frame].solution.error;
    all.ofBody.segment(frame * bodies, bodies) = error.ofBody;
    all.ofGeometry.segment(frame * bodies, bodies) = error.ofGeometry;
    all.bars.middleCols(frame * bodies, bodies) = error.bars;
  }
  return all;
}

void writeCellHistory(const Trajectory& trajectory, const Units& units, vtkTable& table) {
  std::vector<Vec3> centers;
  std::vector<Vec3> velocities;
  std::vector<Vec3> gradients;
  for (const Trajectory::Frame& frame : trajectory.frames) {
    for (int b = 0; b < count(frame.poses); ++b)
      centers.emplace_back(frame.solution.motions[b].center - frame.poses[b].wrap);
    velocities.push_back(frame.solution.meanVelocity);
    gradients.push_back(frame.solution.meanPressureGradient);
  }
  addArray(table.GetRowData(), "UnwrappedCenter", toVectors(centers));
  writeCellMeans(toVectors(velocities), toVectors(gradients), units, table.GetFieldData());
}

}  // namespace

void writeHistory(const Trajectory& trajectory, const BodyInputs& inputs, Request& request,
                  vtkTable& table) {
  const CombinedSurface& start = *trajectory.kinematics->start();
  const std::vector<std::string> bodyNames = inputs.bodyNames(start);
  Solution all;
  std::vector<double> times;
  std::vector<double> angles;
  std::vector<int> ids;
  std::vector<std::string> names;
  std::vector<Eigen::Vector4d> turns;
  std::vector<Vec3> contactForces;
  for (const Trajectory::Frame& frame : trajectory.frames) {
    names.insert(names.end(), bodyNames.begin(), bodyNames.end());
    const Vectors pushes = netForcesOf(frame.contacts, count(frame.poses));
    for (int b = 0; b < count(frame.poses); ++b) {
      contactForces.emplace_back(pushes.col(b));
      const Eigen::Quaterniond& turn = frame.poses[b].turn;
      times.push_back(frame.time);
      ids.push_back(b);
      turns.emplace_back(turn.w(), turn.x(), turn.y(), turn.z());
      all.motions.push_back(frame.solution.motions[b]);
      all.loads.push_back(frame.solution.loads[b]);
      angles.push_back(start.creaseAngles[b]);
    }
  }
  const auto itself = [](const auto& value) { return value; };
  vtkFieldData* rows = table.GetRowData();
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
  if (start.surface->periods()) writeCellHistory(trajectory, request.units, table);
  convertColumns(request.units, rows);

  describeSolve(start, inputs, trajectory.frames.front().solution.report, request,
                table.GetFieldData());
  addNumber(table.GetFieldData(), "Steps", trajectory.steps);
  addNumber(table.GetFieldData(), "Assemblies", trajectory.assemblies);
}

void writePaths(const Trajectory& trajectory, vtkPolyData& output) {
  std::vector<RigidMotion> motions;
  std::vector<double> times;
  std::vector<int> ids;
  vtkNew<vtkCellArray> lines;
  std::vector<vtkIdType> line;
  const auto add = [&](const Trajectory::Frame& frame, int b, const Vec3& wrap) {
    line.push_back(count(motions));
    motions.push_back(frame.solution.motions[b]);
    motions.back().center += wrap - frame.poses[b].wrap;
    times.push_back(frame.time);
  };
  const auto endLine = [&](int b) {
    line.resize(std::max<std::size_t>(2, line.size()), line[0]);
    lines->InsertNextCell(count(line), line.data());
    ids.push_back(b);
    line.clear();
  };
  for (int b = 0; b < count(trajectory.frames.front().poses); ++b) {
    Vec3 wrap = trajectory.frames.front().poses[b].wrap;
    for (const Trajectory::Frame& frame : trajectory.frames) {
      add(frame, b, wrap);
      // It has left a periodic cell, and goes on from the opposite face.
      if (frame.poses[b].wrap == wrap) continue;
      endLine(b);
      add(frame, b, wrap = frame.poses[b].wrap);
    }
    endLine(b);
  }
  output.SetPoints(toPoints(tabulate(motions, &RigidMotion::center)));
  output.SetLines(lines);
  addArray(output.GetPointData(), "Time", tabulate(times, [](double time) { return time; }));
  addArray(output.GetPointData(), "Velocity", tabulate(motions, &RigidMotion::velocity));
  addIntegers(output.GetCellData(), "BodyId", ids);
}

void writeContacts(const std::vector<Contact>& contacts, const Units& units, vtkPolyData& output) {
  std::vector<int> bodies;
  std::vector<int> others;
  for (const Contact& contact : contacts) {
    bodies.push_back(contact.body);
    others.push_back(contact.other);
  }
  writeVertices(tabulate(contacts, &Contact::place), output);
  vtkPointData* arrays = output.GetPointData();
  addArray(arrays, "ContactForce",
           units.factor("ContactForce") * tabulate(contacts, &Contact::force));
  addIntegers(arrays, "BodyId", bodies);
  addIntegers(arrays, "OtherBodyId", others);
}

}  // namespace stokeslet
