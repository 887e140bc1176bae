#include "stokeslet/mesh/channel.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/opening.h"
#include "stokeslet/mesh/shells.h"
#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {
namespace {

// Centres that differ by less than `tie` along an axis are level along it.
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

// The triangles that lie in a plane with one and join it, if creases bound them.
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
    draft_ = {std::move(repaired.mesh), std::move(repaired.sourcePoint),
              std::move(repaired.sourceTriangle)};
    draft_.portOfTriangle.assign(draft_.sourceTriangle.size(), kNoPort);
    channel_.repairs = repaired.repairs;
    channel_.repairs.flippedTriangles = 0;
    closeOpenings();
    if (choice.points.size() > 0) reopen(labelsAt(choice.points));
    if (!choice.portOfTriangle.empty()) reopen(labelsFrom(choice.portOfTriangle));
    if (setBacks_.empty()) {
      throw InputError(
          "The surface has no open ends to be ports. Pick its flat faces with PortPoints, or name "
          "them with PortArray and PortLabels.");
    }
  }

  Channel finish() {
    SurfaceInput& surface = channel_.surface;
    surface = {draft_.mesh,    FluidSide::Inside, false,
               wall_.rounding, wall_.geometry,    wall_.featureAngle};
    surface.portOfTriangle = draft_.portOfTriangle;
    surface.setBacks = setBacks_;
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
      surface.portOfTriangle.push_back(combined.surface->portOf(t));
    for (const int i : part.sourcePoint) channel_.sourcePoint.push_back(draft_.sourcePoint[i]);
    for (const int t : part.sourceTriangle)
      channel_.sourceTriangle.push_back(draft_.sourceTriangle[t]);
    channel_.closed = combined.surface;
    return std::move(channel_);
  }

 private:
  double areaOf(int port) const {
    double area = 0;
    for (int t = 0; t < draft_.mesh.triangleCount(); ++t)
      area += draft_.portOfTriangle[t] == port ? draft_.mesh.area(t) : 0;
    return area;
  }

  void close(Opening opening, int port) {
    const Vec3 place = middleOf(draft_.mesh.points, opening.loops);
    const double setBack = squareOff(draft_, opening);
    addCap(draft_, opening, port, place);
    setBacks_[port] = setBack / std::sqrt(areaOf(port));
  }

  void closeOpenings() {
    const std::vector<Opening> openings = findOpenings(draft_, channel_.repairs);
    std::vector<Vec3> centers;
    double least = kInfinity;
    for (const Opening& opening : openings) {
      centers.push_back(middleOf(draft_.mesh.points, opening.loops));
      least = std::min(least, areaVectorOf(draft_.mesh.points, opening.loops[0]).norm());
    }
    setBacks_.resize(openings.size());
    const std::vector<int> order = rankByPlace(centers, 1e-3 * std::sqrt(least));
    for (int port = 0; port < count(order); ++port) close(openings[order[port]], port);
  }

  std::vector<int> labelsAt(const Vectors& points) const {
    const TriangleTree tree(draft_.mesh);
    const Edges edges(draft_.mesh.triangles);
    std::vector<int> labels(draft_.mesh.triangleCount(), kNoPort);
    for (int port = 0; port < points.cols(); ++port) {
      // An open end that is nearly as near as a wall is the one that is meant.
      const Vec3 point = points.col(port);
      const double reach = 1.001 * tree.nearest(point).distance + 1e-9 * point.norm();
      const auto isCap = [&](int t) { return draft_.portOfTriangle[t] != kNoPort; };
      int seed = tree.nearest(point, 3 * reach, isCap).triangle;
      if (seed < 0) seed = tree.nearest(point).triangle;
      const std::vector<int> face = flatFaceAt(draft_.mesh, edges, seed);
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
    std::vector<int> labels(draft_.mesh.triangleCount(), kNoPort);
    for (int t = 0; t < count(labels); ++t) {
      if (draft_.portOfTriangle[t] == kNoPort)
        labels[t] = std::max(kNoPort, given[draft_.sourceTriangle[t]]);
    }
    if (labelCount(labels) < labelCount(given) || labelCount(labels) == 0)
      refuseLabel(std::max(0, labelCount(given) - 1));
    return labels;
  }

  [[noreturn]] static void refuseLabel(int port) {
    throw InputError(message("The cells that are labelled as port ", port, " are not one patch on ",
                             "the outside of the channel. Give each port a label of its own."));
  }

  // Makes ports of some triangles, and walls of all others.
  void reopen(const std::vector<int>& labels) {
    const std::vector<double> before = std::exchange(setBacks_, {});
    const std::vector<int> caps = std::exchange(draft_.portOfTriangle, labels);
    std::vector<bool> unused(before.size(), true);
    const std::vector<std::vector<int>> faces = groupsOf(labels);
    for (int port = 0; port < count(faces); ++port) {
      if (faces[port].empty()) refuseLabel(port);
      const int cap = caps[faces[port][0]];
      setBacks_.push_back(cap == kNoPort ? 0 : before[cap]);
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
    const ChannelDraft whole = draft_;
    std::vector<bool> dropped;
    for (const int label : draft_.portOfTriangle) dropped.push_back(label == port);
    const int first =
        static_cast<int>(std::find(dropped.begin(), dropped.end(), true) - dropped.begin());
    draft_.dropTriangles(dropped);
    Repairs unused;
    std::vector<Opening> openings = findOpenings(draft_, unused);
    if (openings.size() != 1) refuseLabel(port);
    openings[0].sourceTriangle = whole.sourceTriangle[first];
    close(openings[0], port);
    // A face that is as good as a new cap stays, with its points.
    const auto sizeOf = [&](const ChannelDraft& draft) {
      return std::count(draft.portOfTriangle.begin(), draft.portOfTriangle.end(), port);
    };
    if (setBacks_[port] == 0 && sizeOf(whole) >= sizeOf(draft_) && isFlat(whole, port))
      draft_ = whole;
  }

  static bool isFlat(const ChannelDraft& draft, int port) {
    const std::vector<int> face = groupsOf(draft.portOfTriangle)[port];
    return std::all_of(face.begin(), face.end(), [&](int t) {
      return draft.mesh.normal(t).cross(draft.mesh.normal(face[0])).norm() < 1e-4;
    });
  }

  const SurfaceInput& wall_;
  ChannelDraft draft_;
  std::vector<double> setBacks_;
  Channel channel_;
};

}  // namespace

Channel makeChannel(const SurfaceInput& wall, const PortChoice& choice) {
  return ChannelMaker(wall, choice).finish();
}

}  // namespace stokeslet
