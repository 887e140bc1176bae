#include "stokeslet/channel.h"
#include "geometry/mesh/combine.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/error.h"
#include "geometry/mesh/shells.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/ports/opening.h"

namespace stokeslet {
namespace {

// Orders the centres lexicographically. Coordinates that differ by less than `tie` count as equal.
std::vector<int> rankByPlace(const std::vector<Vec3>& centers, double tie) {
  std::vector<int> order(centers.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::array<int, 3>> keys(centers.size());
  for (int axis = 0; axis < 3; ++axis) {
    std::sort(order.begin(), order.end(),
              [&](int a, int b) { return centers[a][axis] < centers[b][axis]; });
    for (int i = 1; i < count(order); ++i) {
      const bool level = centers[order[i]][axis] - centers[order[i - 1]][axis] < tie;
      keys[order[i]][axis] = keys[order[i - 1]][axis] + (level ? 0 : 1);
    }
  }
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  return order;
}

// The connected triangles that are coplanar with `seed`. The result is empty unless their boundary
// consists mostly of creases.
std::vector<int> flatFaceAt(const TriangleMesh& mesh, const Edges& edges, int seed) {
  const auto cosineOf = [&](int t) { return std::abs(mesh.normal(t).dot(mesh.normal(seed))); };
  std::vector<bool> taken(mesh.triangleCount());
  std::vector<int> face{seed};
  taken[seed] = true;
  double sharp = 0;
  for (int i = 0; i < count(face); ++i) {
    for (int k = 0; k < 3; ++k) {
      for (const Edges::Use& use : edges[edges.at(face[i], k)]) {
        const double cosine = cosineOf(use.triangle);
        if (cosine < 0.9997) {
          sharp += (cosine < 0.85 ? 1 : -1) * mesh.edgeLength(face[i], k);
        } else if (!taken[use.triangle]) {
          taken[use.triangle] = true;
          face.push_back(use.triangle);
        }
      }
    }
  }
  return sharp > 0 ? face : std::vector<int>();
}

class ChannelMaker {
 public:
  ChannelMaker(const SurfaceInput& wall, const PortChoice& choice) : wall_(wall) {
    if (!choice.portOfTriangle.empty() && count(choice.portOfTriangle) != wall.mesh.triangleCount())
      throw InputError("The ports' labels do not match the mesh. Give one for each triangle.");
    if (!choice.portOfTriangle.empty() && choice.points.size() > 0)
      throw InputError("Both PortPoints and PortLabels are set. Clear one of them.");
    requireFinite(choice.points, "PortPoints");
    RepairedMesh repaired = repair(wall.mesh, FluidSide::Outside, wall.rounding, false, true);
    openChannel_ = {std::move(repaired.mesh), std::move(repaired.sourcePoint),
                    std::move(repaired.sourceTriangle)};
    openChannel_.portOfTriangle.assign(openChannel_.sourceTriangle.size(), kNoPort);
    channel_.repairs = repaired.repairs;
    channel_.repairs.flippedTriangles = 0;
    closeOpenings();
    if (choice.points.size() > 0) reopen(labelsAt(choice.points));
    if (!choice.portOfTriangle.empty()) reopen(labelsFrom(choice.portOfTriangle));
    if (openings_.empty()) {
      throw InputError(
          "The surface has no open ends to be ports. Pick its flat faces with PortPoints, or name "
          "them with PortArray and PortLabels.");
    }
    lengthenPorts();
  }

  Channel finish() {
    SurfaceInput& surface = channel_.surface;
    surface = {openChannel_.mesh, FluidSide::Inside, false,
               wall_.rounding,    wall_.geometry,    wall_.featureAngle};
    surface.portOfTriangle = openChannel_.portOfTriangle;
    for (int port = 0; port < count(openings_); ++port)
      surface.setBacks.push_back(openings_[port].setBack / std::sqrt(areaOf(port)));
    if (labelCount(findShells(surface.mesh).shell) == 0) {
      throw InputError(
          "The wall encloses no fluid once its ends are closed. Give the whole wall of a channel, "
          "and mend any cracks in it.");
    }
    const CombinedSurface combined = combine({surface});
    const RepairedMesh& part = combined.parts[0];
    surface.mesh = part.mesh;
    surface.portOfTriangle.clear();
    for (int t = 0; t < part.mesh.triangleCount(); ++t)
      surface.portOfTriangle.push_back(combined.surface->channels().portOf(t));
    for (const int i : part.sourcePoint)
      channel_.sourcePoint.push_back(openChannel_.sourcePoint[i]);
    for (const int t : part.sourceTriangle)
      channel_.sourceTriangle.push_back(openChannel_.sourceTriangle[t]);
    channel_.closed = combined.surface;
    return std::move(channel_);
  }

 private:
  double areaOf(int port) const {
    double area = 0;
    for (int t = 0; t < openChannel_.mesh.triangleCount(); ++t)
      area += openChannel_.portOfTriangle[t] == port ? openChannel_.mesh.area(t) : 0;
    return area;
  }

  void close(Opening opening, int port) {
    const Vec3 place = middleOf(openChannel_.mesh.points, opening.loops);
    squareOff(openChannel_, opening);
    addCap(openChannel_, opening, port, place);
    openings_[port] = std::move(opening);
  }

  static void dropPort(OpenChannel& openChannel, int port) {
    std::vector<bool> dropped;
    dropped.reserve(openChannel.portOfTriangle.size());
    for (const int label : openChannel.portOfTriangle) dropped.push_back(label == port);
    openChannel.dropTriangles(dropped);
  }

  // Extends a port's duct by `length`. Returns whether there was room.
  bool lengthen(int port, double length) {
    OpenChannel longer = openChannel_;
    Opening moved = openings_[port];
    dropPort(longer, port);
    if (!addDuct(longer, moved, length)) return false;
    addCap(longer, moved, port, middleOf(openChannel_.mesh.points, openings_[port].loops));
    moved.setBack -= length;
    openChannel_ = std::move(longer);
    openings_[port] = std::move(moved);
    return true;
  }

  // A port represents a long straight duct, so enough of that duct is added for the flow to become
  // fully developed.
  void lengthenPorts() {
    const Edges edges(openChannel_.mesh.triangles);
    std::vector<double> lengths(openings_.size());
    for (int port = 0; port < count(lengths); ++port)
      lengths[port] = developmentLength(openChannel_, edges, openings_[port], port);
    for (int port = 0; port < count(lengths); ++port) {
      const double length = lengths[port];
      if (length == 0 || lengthen(port, length) || lengthen(port, 0.7 * length)) continue;
      if (!lengthen(port, 0.4 * length)) lengthen(port, 0.2 * length);
      channel_.warnings.add(
          WarningKind::NearPort,
          message("Port ", port, " is close to a bend, and another part of the wall is in the way ",
                  "of the straight duct that it stands for. The error estimate leaves that out. ",
                  "Add the real inlet or outlet to the model."));
    }
  }

  void closeOpenings() {
    const std::vector<Opening> openings = findOpenings(openChannel_, channel_.repairs);
    std::vector<Vec3> centers;
    double least = kInfinity;
    for (const Opening& opening : openings) {
      centers.push_back(middleOf(openChannel_.mesh.points, opening.loops));
      least = std::min(least, areaVectorOf(openChannel_.mesh.points, opening.loops[0]).norm());
    }
    openings_.resize(openings.size());
    const std::vector<int> order = rankByPlace(centers, 1e-3 * std::sqrt(least));
    for (int port = 0; port < count(order); ++port) close(openings[order[port]], port);
  }

  // The cap triangle that is nearest to a point, within `reach`, or −1. Each cap is tried both at
  // its current position and at the wall's original end.
  int capNear(const TriangleTree& tree, const Vec3& point, double reach) const {
    int found = -1;
    for (int cap = 0; cap < count(openings_); ++cap) {
      const auto isOnCap = [&](int t) { return openChannel_.portOfTriangle[t] == cap; };
      for (const double shift : {0.0, openings_[cap].setBack}) {
        const TriangleTree::Nearest nearest =
            tree.nearest(point - shift * openings_[cap].outward, reach, isOnCap);
        if (nearest.triangle < 0) continue;
        found = nearest.triangle;
        reach = nearest.distance;
      }
    }
    return found;
  }

  std::vector<int> labelsAt(const Vectors& points) const {
    const TriangleTree tree(openChannel_.mesh);
    const Edges edges(openChannel_.mesh.triangles);
    std::vector<int> labels(openChannel_.mesh.triangleCount(), kNoPort);
    for (int port = 0; port < points.cols(); ++port) {
      // An open end is preferred to a wall unless it is over three times as far away.
      const Vec3 point = points.col(port);
      const double reach = 1.001 * tree.nearest(point).distance + 1e-9 * point.norm();
      int seed = capNear(tree, point, 3 * reach);
      if (seed < 0) seed = tree.nearest(point).triangle;
      const std::vector<int> face = flatFaceAt(openChannel_.mesh, edges, seed);
      if (face.empty()) {
        throw InputError(message("The point of port ", port, ", ", describe(point), ", is nearest ",
                                 "to a curved wall. Move it on to the flat end of the channel."));
      }
      if (labels[seed] != kNoPort) {
        throw InputError(message("The points of ports ", labels[seed], " and ", port, " pick the ",
                                 "same face. Move one of them on to another end of the channel."));
      }
      for (const int t : face) labels[t] = port;
    }
    return labels;
  }

  std::vector<int> labelsFrom(const std::vector<int>& given) const {
    std::vector<int> labels(openChannel_.mesh.triangleCount(), kNoPort);
    for (int t = 0; t < count(labels); ++t) {
      if (openChannel_.portOfTriangle[t] == kNoPort)
        labels[t] = std::max(kNoPort, given[openChannel_.sourceTriangle[t]]);
    }
    if (labelCount(labels) < labelCount(given) || labelCount(labels) == 0)
      refuseLabel(std::max(0, labelCount(given) - 1));
    return labels;
  }

  [[noreturn]] static void refuseLabel(int port) {
    throw InputError(message("The cells that are labelled as port ", port, " are not one patch on ",
                             "the outside of the channel. Give each port a label of its own."));
  }

  // Turns the labelled triangles into ports, and all others into walls.
  void reopen(const std::vector<int>& labels) {
    const std::vector<Opening> before = std::exchange(openings_, {});
    const std::vector<int> caps = std::exchange(openChannel_.portOfTriangle, labels);
    std::vector<bool> unused(before.size(), true);
    const std::vector<std::vector<int>> faces = groupsOf(labels);
    for (int port = 0; port < count(faces); ++port) {
      if (faces[port].empty()) refuseLabel(port);
      const int cap = caps[faces[port][0]];
      openings_.push_back(cap == kNoPort ? Opening() : before[cap]);
      if (cap != kNoPort) unused[cap] = false;
    }
    for (int port = 0; port < count(faces); ++port) {
      if (caps[faces[port][0]] == kNoPort) replaceFace(port);
    }
    if (const auto walls = std::count(unused.begin(), unused.end(), true); walls > 0) {
      channel_.warnings.add(WarningKind::OpenHole,
                            message("The surface has ", walls, " open ends that are no ports, and ",
                                    "they were closed as walls. Pick them too if fluid passes."));
    }
  }

  void replaceFace(int port) {
    const OpenChannel whole = openChannel_;
    const int first = groupsOf(openChannel_.portOfTriangle)[port][0];
    dropPort(openChannel_, port);
    Repairs unused;
    std::vector<Opening> openings = findOpenings(openChannel_, unused);
    if (openings.size() != 1) refuseLabel(port);
    openings[0].sourceTriangle = whole.sourceTriangle[first];
    close(openings[0], port);
    // Keep the original face and its points if it is flat, in place, and as fine as the new cap.
    const auto sizeOf = [&](const OpenChannel& openChannel) {
      return std::count(openChannel.portOfTriangle.begin(), openChannel.portOfTriangle.end(), port);
    };
    if (openings_[port].setBack == 0 && sizeOf(whole) >= sizeOf(openChannel_) &&
        isFlat(whole, port))
      openChannel_ = whole;
  }

  static bool isFlat(const OpenChannel& openChannel, int port) {
    const std::vector<int> face = groupsOf(openChannel.portOfTriangle)[port];
    return std::all_of(face.begin(), face.end(), [&](int t) {
      return openChannel.mesh.normal(t).cross(openChannel.mesh.normal(face[0])).norm() < 1e-4;
    });
  }

  const SurfaceInput& wall_;
  OpenChannel openChannel_;
  std::vector<Opening> openings_;  // one for each port
  Channel channel_;
};

}  // namespace

Channel makeChannel(const SurfaceInput& wall, const PortChoice& choice) {
  return ChannelMaker(wall, choice).finish();
}

}  // namespace stokeslet
