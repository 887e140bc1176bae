#include "geometry/periodic/periodic_components.h"

#include <algorithm>

namespace stokeslet {
namespace {

// Collects a component by breadth-first search. `placeOf` holds each triangle's index within its
// component, or −1 if it has not been visited.
PeriodicComponent walkComponent(int seed, const TriangleMesh& mesh, const Edges& edges,
                                const PeriodicEdges& periodicEdges, const Periods& periods,
                                std::vector<int>& placeOf) {
  PeriodicComponent component{{seed}, {Steps::Zero()}, {false}};
  placeOf[seed] = 0;
  const auto reach = [&](int triangle, const Steps& steps, bool flip) {
    int& place = placeOf[triangle];
    if (place < 0) {
      place = count(component.triangles);
      component.triangles.push_back(triangle);
      component.steps.push_back(steps);
      component.flips.push_back(flip);
    } else if (steps != component.steps[place]) {
      component.percolating =
          spanning(component.percolating, periods.shiftOf(steps - component.steps[place]));
    }
    if (flip != component.flips[place]) component.closed = false;
  };
  for (int i = 0; i < count(component.triangles); ++i) {
    for (int k = 0; k < 3; ++k) {
      const int t = component.triangles[i];
      const int e = edges.at(t, k);
      const bool forward = mesh.triangles(k, t) == edges[e][0].low;
      const auto flipOf = [&](const Edges::Use& use) {
        return component.flips[i] != (use.forward == forward);
      };
      if (!periodicEdges.joinsTwo(edges, e)) component.closed = false;
      if (edges[e].size() > 2) component.junction = mesh.points.col(edges[e][0].low);
      if (const PeriodicEdges::PeriodicEdge* periodicEdge = periodicEdges.at(e))
        reach(periodicEdge->mate.triangle, component.steps[i] - periodicEdge->steps,
              flipOf(periodicEdge->mate));
      for (const Edges::Use& use : edges[e]) {
        if (use.triangle != t) reach(use.triangle, Steps(component.steps[i]), flipOf(use));
      }
    }
  }
  return component;
}

void measureComponent(const TriangleMesh& mesh, const Periods& periods,
                      PeriodicComponent& component) {
  double agreeing = 0;
  for (int i = 0; i < count(component.triangles); ++i)
    agreeing += (component.flips[i] ? -1 : 1) * mesh.area(component.triangles[i]);
  if (agreeing < 0) component.flips.flip();
  // Only coordinates along the bounded directions are used, since they do not change along the
  // component's periodic continuation.
  const Mat3 bounded = Mat3::Identity() - component.percolating;
  const Vec3 start = mesh.centroid(component.triangles[0]);
  double flux = 0;
  for (int i = 0; i < count(component.triangles); ++i) {
    const int t = component.triangles[i];
    const Vec3 areaVector = (component.flips[i] ? -1 : 1) * mesh.areaVector(t);
    component.across += areaVector;
    flux +=
        areaVector.dot(bounded * (mesh.centroid(t) + periods.shiftOf(component.steps[i]) - start));
  }
  // The projection of a closed surface covers each face of the periodic cell a whole number of
  // times.
  const Vec3 faces = periods.volume() * periods.lengths.cwiseInverse();
  component.across = faces.array() * (component.across.array() / faces.array()).round();
  component.measure = component.isLayer()
                          ? (flux + start.dot(component.across)) / component.across.norm()
                          : flux / std::max(1, 3 - component.rank());
}

}  // namespace

Mat3 spanning(const Mat3& projector, const Vec3& direction) {
  const Vec3 rest = direction - projector * direction;
  if (rest.norm() <= 1e-9 * direction.norm()) return projector;
  const Mat3 wider = projector + rest * rest.transpose() / rest.squaredNorm();
  return wider.trace() > 2.5 ? Mat3::Identity() : wider;
}

std::vector<PeriodicComponent> findPeriodicComponents(const TriangleMesh& mesh, const Edges& edges,
                                                      const PeriodicEdges& periodicEdges,
                                                      const Periods& periods) {
  std::vector<PeriodicComponent> components;
  std::vector<int> placeOf(mesh.triangleCount(), -1);
  for (const auto& entry : periodicEdges.all()) {
    const int seed = edges[entry.first][0].triangle;
    if (placeOf[seed] >= 0) continue;
    components.push_back(walkComponent(seed, mesh, edges, periodicEdges, periods, placeOf));
    measureComponent(mesh, periods, components.back());
  }
  return components;
}

}  // namespace stokeslet
