#include "translate/history.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "translate/triangles.h"

namespace stokeslet {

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
      // A body that leaves the periodic cell continues on a new line from the opposite face.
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
  writeVertices(tabulate(contacts, &Contact::place), output);
  writeContactArrays(contacts, units, output.GetPointData());
}

}  // namespace stokeslet
