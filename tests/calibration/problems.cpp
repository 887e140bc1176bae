#include "problems.h"

#include "curved_shapes.h"
#include "meshes.h"
#include "support.h"
#include "theory.h"

namespace stokeslet {
namespace {

using Problems = std::vector<KnownProblem>;
constexpr double kStokes = 6 * kPi;

KnownProblem dragged(const std::string& name, const TriangleMesh& mesh, int axis, double drag,
                     const Fluid& fluid = {}) {
  return {name, {moving(mesh, Vec3::Unit(axis))}, Quantity::Force, -drag * Vec3::Unit(axis), fluid};
}

KnownProblem turned(const std::string& name, const TriangleMesh& mesh, int axis, double torque,
                    const Fluid& fluid = {}) {
  Body body = moving(mesh, Vec3::Zero(), Vec3::Unit(axis));
  body.center = Vec3::Zero();
  return {name, {body}, Quantity::Torque, -torque * Vec3::Unit(axis), fluid};
}

KnownProblem pushed(const std::string& name, const TriangleMesh& mesh, int axis, double drag,
                    const Fluid& fluid = {}) {
  Body body = withMotion(mesh, Motion::Free);
  body.appliedForce = Vec3::Unit(axis);
  body.center = Vec3::Zero();
  return {name, {body}, Quantity::Velocity, Vec3::Unit(axis) / drag, fluid};
}

KnownProblem beside(KnownProblem problem, const Body& other) {
  problem.bodies.push_back(other);
  return problem;
}

KnownProblem refined(KnownProblem problem, double target) {
  problem.name += message(" to ", 100 * target, "%");
  problem.target = target;
  return problem;
}

TriangleMesh stretched(const TriangleMesh& mesh, const Vec3& radii) {
  return mapped(mesh, radii.asDiagonal());
}

Body fixedContainer(const TriangleMesh& mesh) {
  return containing(withMotion(mesh, Motion::Fixed));
}

Problems inOpenFluid() {
  const Vec3 three(1, 2, 3);
  const Vec3 flat(1, 1, 0.1);
  const Vec3 rod(1, 1, 50);
  // Mitchell et al., arXiv:2102.01791.
  const double ring = 0.78430791 * kStokes * 1.1;
  return {
      dragged("sphere", makeSphere(2), 0, kStokes),
      dragged("sphere", makeSphere(6), 0, kStokes),
      dragged("sphere", makeSphere(24), 0, kStokes),
      turned("turning sphere", makeSphere(8), 2, 8 * kPi),
      dragged("rough sphere", roughSphere(5), 1, kStokes),
      turned("turning rough sphere", roughSphere(16), 0, 8 * kPi),
      dragged("globe", globe(8, 7), 1, kStokes),
      refined(dragged("globe", globe(8, 7), 1, kStokes), 0.002),
      dragged("globe", globe(32, 16), 0, kStokes),
      dragged("scanned sphere", scannedSphere(0.3), 0, kStokes),
      dragged("scanned sphere", scannedSphere(0.12), 2, kStokes),
      dragged("ellipsoid", makeEllipsoid(5, three), 0, EllipsoidLoads(three).drag[0]),
      turned("turning rough ellipsoid", stretched(roughSphere(10), three), 1,
             EllipsoidLoads(three).torque[1]),
      refined(dragged("ellipsoid", makeEllipsoid(6, three), 2, EllipsoidLoads(three).drag[2]),
              0.001),
      dragged("flat ellipsoid", stretched(makeSphere(8), flat), 2, EllipsoidLoads(flat).drag[2]),
      refined(dragged("very flat ellipsoid", stretched(makeSphere(2), {1, 1, 0.001}), 2, 16.00001),
              0.01),
      dragged("rod", stretched(makeSphere(6), rod), 2, EllipsoidLoads(rod).drag[2]),
      refined(dragged("rod", stretched(makeSphere(4), rod), 0, EllipsoidLoads(rod).drag[0]), 0.005),
      dragged("torus", torus(0.1, 30, 8), 2, ring),
      dragged("torus", torus(0.1, 96, 20), 2, ring),
  };
}

// The reference values for motion parallel to the wall are from O'Neill, and from Dean and O'Neill.
Problems atAWall() {
  const auto below = [](double height) { return withWall({0, 0, -height}); };
  Problems problems;
  for (const auto& [frequency, height] : {std::pair{4, 2.0}, {6, 1.2}, {16, 1.1}, {20, 1.03}})
    problems.push_back(dragged(message("sphere toward it from ", height), makeSphere(frequency), 2,
                               wallDrag(height), below(height)));
  problems.push_back(
      dragged("rough sphere toward it from 1.3", roughSphere(9), 2, wallDrag(1.3), below(1.3)));
  problems.push_back(refined(
      dragged("sphere toward it from 1.02", makeSphere(8), 2, wallDrag(1.02), below(1.02)), 0.01));
  problems.push_back(
      dragged("sphere along it at 1.5", makeSphere(5), 0, 1.595707 * kStokes, below(1.5)));
  problems.push_back(
      dragged("sphere along it at 1.1", makeSphere(12), 0, 2.264303 * kStokes, below(1.1)));
  problems.push_back(
      turned("sphere rolling at 1.1", makeSphere(8), 1, 1.454851 * 8 * kPi, below(1.1)));
  problems.push_back(
      turned("rough sphere rolling at 2", roughSphere(6), 1, 1.041784 * 8 * kPi, below(2)));
  return problems;
}

// The drags in a tube are from an axisymmetric solver.
Problems inContainers() {
  Problems problems;
  for (const auto& [frequency, radius] : {std::pair{4, 2.0}, {12, 2.0}, {6, 1.2}, {14, 1.2}}) {
    problems.push_back(beside(dragged(message("sphere in a cavity of ", radius),
                                      makeSphere(frequency), 0, cavityDrag(radius)),
                              fixedContainer(makeSphere(frequency, radius))));
  }
  const Body rough = fixedContainer(stretched(roughSphere(8, 2), Vec3::Constant(1.5)));
  problems.push_back(
      beside(dragged("sphere in a rough cavity", roughSphere(7), 1, cavityDrag(1.5)), rough));
  problems.push_back(beside(
      turned("sphere turning in a rough cavity", makeSphere(6), 2, cavityTorque(1.5)), rough));
  problems.push_back(
      beside(dragged("fine sphere in a coarse cavity", makeSphere(12), 0, cavityDrag(2)),
             fixedContainer(makeSphere(3, 2))));
  problems.push_back(
      {"sphere in a moving cavity",
       {moving(makeSphere(5), {21, 0, 0}), containing(moving(makeSphere(5, 1.4), {20, 0, 0}))},
       Quantity::Force,
       -cavityDrag(1.4) * Vec3::UnitX()});
  problems.push_back(refined(problems.back(), 0.005));
  for (const auto& [radius, drag] : {std::pair{0.3, 2.37009}, {0.5, 5.94737}, {0.8, 74.6699}}) {
    problems.push_back(beside(dragged(message("sphere of ", radius, " in a tube"),
                                      makeSphere(6, radius), 0, drag * kStokes * radius),
                              fixedContainer(closedPipe(10, 24, 32))));
  }
  return problems;
}

Problems acrossGaps() {
  const auto pair = [](const std::string& name, const TriangleMesh& mesh, double gap) {
    return beside(dragged(message(name, " ", gap, " apart"), mesh, 0, approachingDrag(2 + gap)),
                  moving(shifted(mesh, {2 + gap, 0, 0}), {-1, 0, 0}));
  };
  return {pair("spheres", makeSphere(4), 0.5),
          pair("spheres", makeSphere(6), 0.1),
          pair("spheres", makeSphere(14), 0.1),
          pair("spheres", makeSphere(16), 0.04),
          pair("rough spheres", roughSphere(8), 0.2),
          pair("globes", globe(24, 16), 0.1),
          refined(pair("spheres", makeSphere(6), 0.05), 0.01),
          refined(pair("spheres", makeSphere(10), 0.01), 0.02)};
}

// The speeds in a pipe are from an axisymmetric solver.
Problems freeAndCarried() {
  const Vec3 three(1, 2, 3);
  Problems problems{
      pushed("sinking sphere", makeSphere(5), 2, kStokes),
      pushed("sinking rough ellipsoid", stretched(roughSphere(8), three), 1,
             EllipsoidLoads(three).drag[1]),
      pushed("sphere sinking to a wall", makeSphere(8), 2, wallDrag(1.15), withWall({0, 0, -1.15})),
      beside(pushed("sphere sinking in a cavity", makeSphere(6), 0, cavityDrag(1.5)),
             fixedContainer(makeSphere(6, 1.5)))};
  const Fluid shear = flowing(Vec3::Zero(), Vec3::UnitX() * Vec3::UnitY().transpose());
  for (const TriangleMesh& mesh :
       {makeEllipsoid(4, {2, 1, 1}), stretched(roughSphere(10), {2, 1, 1})})
    problems.push_back({"Jeffery's spheroid",
                        {withMotion(mesh, Motion::Free)},
                        Quantity::AngularVelocity,
                        {0, 0, -0.2},
                        shear});
  for (const TriangleMesh& mesh : {makeSphere(4), makeSphere(14), roughSphere(7)}) {
    Body swimmer = withMotion(mesh, Motion::Free);
    swimmer.surfaceVelocity = sampled(mesh.points, [](const Vec3& x) {
      return Vec3(1.5 * (1 + x.z()) * (x.z() * x - Vec3::UnitZ()));
    });
    problems.push_back({"squirmer", {swimmer}, Quantity::Velocity, Vec3::UnitZ()});
  }
  problems.push_back(refined(problems.back(), 0.002));
  for (const auto& [frequency, place] :
       {std::pair{4, Vec3(0, 1.15, 0)}, {10, Vec3(0.9, 0.5, 0.6)}}) {
    problems.push_back({"speck beside a sphere",
                        {withMotion(makeSphere(3, 0.002, place), Motion::Free),
                         withMotion(makeSphere(frequency), Motion::Fixed)},
                        Quantity::Velocity,
                        streamPastSphere(place),
                        flowing(Vec3::UnitX())});
  }
  problems.push_back(refined(problems[problems.size() - 2], 0.01));
  for (const auto& [radius, speed, around] :
       {std::tuple{0.3, 0.940459, 16}, {0.5, 0.839923, 32}, {0.8, 0.637743, 24}}) {
    const TriangleMesh pipe = closedPipe(16, around, 2 * around);
    problems.push_back(
        {message("sphere of ", radius, " carried down a pipe"),
         {withMotion(makeSphere(5, radius), Motion::Free),
          containing(withMotion(pipe, Motion::FromArray, sampled(pipe.points, poiseuille)))},
         Quantity::Velocity,
         speed * Vec3::UnitX()});
  }
  return problems;
}

Problems sheets() {
  const Vec3 ellipse(2, 1, 0);
  return {dragged("disk", disk(3), 2, 16),
          dragged("disk", disk(16), 2, 16),
          dragged("graded disk", disk(10, true), 2, 16),
          refined(dragged("disk", disk(4), 2, 16), 0.005),
          dragged("disk edgewise", disk(8), 0, 32.0 / 3),
          turned("turning disk", disk(8), 2, 32.0 / 3),
          turned("tumbling disk", disk(6, true), 0, 32.0 / 3),
          dragged("elliptic disk", stretched(disk(8), ellipse), 2, EllipsoidLoads(ellipse).drag[2]),
          dragged("half sphere", globe(24, 8, kPi / 2), 0, capDrag(kPi / 2)),
          dragged("deep bowl", globe(40, 20, 0.8 * kPi), 0, capDrag(0.8 * kPi))};
}

// The cube's values are extrapolated from graded meshes, to the digits shown.
Problems sharpEdges() {
  const auto cube = [](double edge, double grading = 0) {
    return makeBox(Vec3::Ones(), edge, grading);
  };
  return {dragged("cube", cadCube(), 0, 12.717),
          dragged("cube", cube(0.25), 0, 12.717),
          dragged("cube", cube(0.05), 0, 12.717),
          dragged("graded cube", cube(0.125, 1), 0, 12.717),
          refined(dragged("cube", cadCube(), 0, 12.717), 0.005),
          turned("turning cube", cube(0.5), 2, 8.06),
          turned("turning cube", cube(0.1), 2, 8.06),
          pushed("sinking cube", cube(0.2), 1, 12.717)};
}

// The same problem with curved elements. The geometry of `shapes`, if given, replaces the problem's
// meshes.
KnownProblem curved(KnownProblem problem, int degree, const std::vector<Body>& shapes = {}) {
  problem.method = Method::Curved;
  problem.degree = degree;
  if (degree > 0) problem.name += message(" at degree ", degree);
  for (int b = 0; b < count(shapes); ++b) {
    problem.bodies[b].mesh = shapes[b].mesh;
    problem.bodies[b].cells = shapes[b].cells;
    problem.bodies[b].shape = shapes[b].shape;
  }
  return problem;
}

Problems smoothCurved() {
  const Vec3 three(1, 2, 3);
  const EllipsoidLoads exact(three);
  const KnownProblem drag = dragged("ellipsoid", {}, 0, exact.drag[0]);
  const KnownProblem ring = dragged("torus", {}, 2, 0.78430791 * kStokes * 1.1);
  const Vec3 rod(1, 1, 12);
  const Vec3 flake(1, 1, 0.02);
  return {curved(drag, 2, {meshedEllipsoid(1, 2, three)}),
          curved(drag, 2, {meshedEllipsoid(4, 2, three)}),
          curved(drag, 3, {meshedEllipsoid(2, 3, three)}),
          curved(drag, 2, {meshedEllipsoid(3, 6, three)}),
          curved(drag, 4, {meshedEllipsoid(2, 6, three)}),
          curved(drag, 2, {exactEllipsoid(three)}),
          curved(refined(drag, 1e-3), 0, {exactEllipsoid(three)}),
          curved(refined(drag, 1e-6), 0, {exactEllipsoid(three)}),
          curved(refined(drag, 1e-9), 0, {exactEllipsoid(three)}),
          curved(turned("turning ellipsoid", {}, 1, exact.torque[1]), 2,
                 {meshedEllipsoid(2, 4, three)}),
          curved(refined(turned("turning ellipsoid", {}, 0, exact.torque[0]), 1e-3), 0,
                 {exactEllipsoid(three)}),
          curved(refined(pushed("sinking ellipsoid", {}, 2, exact.drag[2]), 1e-5), 0,
                 {exactEllipsoid(three)}),
          curved(refined(dragged("rod", {}, 2, EllipsoidLoads(rod).drag[2]), 1e-3), 0,
                 {exactEllipsoid(rod)}),
          curved(refined(dragged("flake", {}, 0, EllipsoidLoads(flake).drag[0]), 1e-3), 0,
                 {exactEllipsoid(flake)}),
          curved(ring, 2, {meshedTorus(0.1, 16, 4, 2)}),
          curved(ring, 3, {meshedTorus(0.1, 16, 4, 4)}),
          curved(dragged("flat sphere", makeSphere(2), 0, kStokes), 2),
          curved(dragged("flat sphere", globe(16, 8), 0, kStokes), 2),
          curved(dragged("flat ellipsoid", makeEllipsoid(6, three), 0, exact.drag[0]), 2)};
}

Problems hardCurved() {
  const auto atWall = [](double gap, double target) {
    const KnownProblem problem =
        dragged(message("wall at ", gap), {}, 2, wallDrag(1 + gap), withWall({0, 0, -1 - gap}));
    return curved(target > 0 ? refined(problem, target) : problem, target > 0 ? 0 : 3,
                  {exactEllipsoid()});
  };
  const auto apart = [](double gap, double target) {
    const KnownProblem problem =
        beside(dragged(message("two at ", gap), {}, 0, approachingDrag(2 + gap)),
               moving({}, -Vec3::UnitX()));
    return curved(refined(problem, target), 0,
                  {exactEllipsoid(), exactEllipsoid(Vec3::Ones(), {2 + gap, 0, 0})});
  };
  const KnownProblem cavity =
      beside(dragged("cavity of 1.2", {}, 0, cavityDrag(1.2)), fixedContainer({}));
  const std::vector<Body> nested{exactEllipsoid(), exactEllipsoid(Vec3::Constant(1.2))};
  const KnownProblem cube = dragged("cube", cadCube(), 0, 12.717);
  const KnownProblem plate = dragged("disk", fanDisk(24), 2, 16);
  return {
      atWall(0.5, 0),
      atWall(0.05, 0),
      atWall(0.1, 1e-2),
      atWall(0.03, 1e-5),
      atWall(0.003, 1e-3 / 2),
      apart(0.2, 1e-3),
      apart(0.02, 1e-4),
      curved(cavity, 2, nested),
      curved(refined(cavity, 1e-3), 0, nested),
      curved(cube, 2),
      curved(cube, 5),
      curved(refined(cube, 2e-3), 0),
      curved(turned("turning cube", cadCube(), 2, 8.06), 3),
      curved(plate, 2),
      curved(plate, 6),
      curved(refined(plate, 1e-3), 0),
      curved(refined(dragged("disk edgewise", disk(4), 0, 32.0 / 3), 1e-4), 0),
      curved(refined(turned("turning disk", fanDisk(48), 2, 32.0 / 3), 1e-4), 0),
      curved(refined(dragged("half sphere", globe(24, 8, kPi / 2), 0, capDrag(kPi / 2)), 5e-4), 0)};
}

}  // namespace

std::vector<ProblemKind> calibrationProblems() {
  return {{"Open fluid", inOpenFluid()},          {"Walls", atAWall()},
          {"Containers", inContainers()},         {"Gaps", acrossGaps()},
          {"Free and carried", freeAndCarried()}, {"Sheets", sheets()},
          {"Sharp edges", sharpEdges()},          {"Curved and smooth", smoothCurved()},
          {"Curved gaps and edges", hardCurved()}};
}

}  // namespace stokeslet
