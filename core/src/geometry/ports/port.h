// Ports: the inlets and outlets of channels.
#pragma once

#include <vector>

#include <memory>
#include <mutex>
#include <string>

#include "stokeslet/channel.h"
#include "stokeslet/types.h"

namespace stokeslet {

class PortProfile;
class Surface;
struct RepairedMesh;
struct SurfaceInput;

/// A flat part of a container through which fluid enters or leaves, as if a long straight duct
/// continued from it.
struct Port {
  int shell = 0;
  int body = 0;
  Vec3 center = Vec3::Zero();
  Vec3 normal = Vec3::UnitX();  ///< into the channel
  double area = 0;
  double slack = 0;  ///< a bound on the distance of its points from its plane
  /// The inward distance of the port from the channel's original end, to which its pressure refers.
  /// It is negative if the port lies further out.
  double setBack = 0;
  /// The boundary, with three columns for each arc: its start, middle and end. The port lies to the
  /// left of the arcs.
  Vectors rim;

  /// The centre of the channel's original end.
  Vec3 mouth() const { return center - setBack * normal; }
  double hydraulicDiameter() const;
};

/// The channels of a surface: the containers that have ports.
class Channels {
 public:
  Channels() = default;
  /// Builds the ports from the triangles' labels. `setBacks` are in units of the square root of
  /// each port's area. Throws an `InputError` unless each port is a flat part of a container that
  /// has at least two ports.
  Channels(const Surface& surface, std::vector<int> portOfTriangle, std::vector<double> setBacks);
  /// The channels of the inputs on `surface`, which joins their repaired `parts`.
  static Channels ofInputs(const std::vector<SurfaceInput>& inputs,
                           const std::vector<RepairedMesh>& parts, const Surface& surface);

  /// The same channels on a surface whose points have moved.
  Channels movedWith(const Surface& moved) const { return {moved, portOfTriangle_, setBacks_}; }
  /// The same channels on a curved surface. `under` gives a triangle of this surface for each
  /// triangle of the curved one.
  Channels curvedWith(const Surface& curved, const std::vector<int>& under) const;

  bool empty() const { return ports_.empty(); }
  bool hasShell(int shell) const;
  bool hasBody(int body) const;
  /// The ports of all the channels, one channel after another.
  const std::vector<Port>& ports() const { return ports_; }
  const std::vector<double>& setBacks() const { return setBacks_; }
  int portOf(int triangle) const { return empty() ? kNoPort : portOfTriangle_[triangle]; }
  bool isOpening(int triangle) const { return portOf(triangle) != kNoPort; }

  /// The ports' velocity profiles depend only on their shapes, so `profilesOf` keeps them here.
  struct ProfileCache {
    std::once_flag making;
    std::shared_ptr<const std::vector<PortProfile>> made;
  };
  ProfileCache& profileCache() const { return *profiles_; }

 private:
  std::vector<Port> ports_;
  std::vector<int> portOfTriangle_;
  std::vector<double> setBacks_;
  std::shared_ptr<ProfileCache> profiles_ = std::make_shared<ProfileCache>();
};

/// Whether two inputs have the same ports on the same triangles.
bool haveSameOpenings(const SurfaceInput& a, const SurfaceInput& b);
/// Labels the triangles of a refined copy of an input. `sources` gives the triangle of `original`
/// that underlies each of them.
void copyOpenings(const SurfaceInput& original, const std::vector<int>& sources,
                  SurfaceInput& refined);

/// The approximate ratio of pressure to wall shear in the longest channel, which for a pipe is its
/// length over its radius. Returns 1 if there is no channel.
double pressureRatio(const Surface& surface);

/// The tolerance that integrals of the density must meet for velocities to meet `tolerance`, given
/// that `pressureRatio` amplifies their errors.
double toleranceInChannels(const Surface& surface, double tolerance);

/// How near a body is to a port.
struct PortApproach {
  int body = 0;
  int port = 0;
  /// The ratio, at most 1, of the gap to the distance within which the body disturbs the profile.
  double gap = 1;
};
/// The closest approach of any body to any port.
PortApproach approachToPorts(const Surface& surface);

/// Detects a moving body that comes so near to a port that it counts as leaving its channel.
class ChannelExit {
 public:
  /// A body that starts near a port may halve its distance.
  explicit ChannelExit(const Surface& start);
  /// An empty string, or a message such as "body 1 leaves by port 0".
  std::string on(const Surface& surface) const;

 private:
  double leastGap_;
};

}  // namespace stokeslet
