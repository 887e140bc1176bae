// The ParaView pipeline of the error explorer, which shows a method's error on one of the paper's
// test cases or on the user's mesh. Its sources and views are looked up by name and never cached,
// so that undo, state files and the user may replace or close them.
#pragma once

#include <QStringList>
#include <optional>
#include <vector>

class pqPipelineSource;

namespace stokeslet::panel {

/// The methods, in the order of the property `Method`, but without Automatic, which precedes Curved
/// there.
inline const QStringList kMethods{"Linear", "Constant", "Points", "Quadrature", "Flat", "Curved"};
constexpr int kCurvedMethod = 5;
/// Whether the method needs a dense matrix: Constant, Points or Quadrature.
inline bool isDense(int method) { return method >= 1 && method <= 3; }
/// The mesh frequency (the number of divisions of each edge of the icosahedron or cube) for a value
/// of the resolution slider. Curved elements have as many unknowns as flat triangles of a third
/// their size.
inline int frequencyFor(int method, int resolution) {
  return method == kCurvedMethod ? (resolution + 2) / 3 : resolution;
}
/// Whether the method is singular at ε = 0: Points or Quadrature.
inline bool needsBlob(int method) { return method == 2 || method == 3; }
/// Values of `Exploration::reference`: the cube in a duct, and the user's own mesh.
constexpr int kDuctCase = 4;
constexpr int kOwnMesh = 5;

/// The settings of the error explorer.
struct Exploration {
  int reference = 0;  ///< the test case: a value of the property `Reference`, or `kOwnMesh`
  int problem = 0;    ///< 0 for the forward problem (given density), 1 for the inverse problem
  std::vector<int> methods;   ///< one index into `kMethods`, or two to compare side by side
  double regularization = 0;  ///< ε; for the user's mesh, in units of half its longest side
  int frequency = 8;          ///< the value of the resolution slider: see `frequencyFor`
  bool relative = false;      ///< whether to colour by the relative error
  bool holdColors = false;    ///< whether to keep the range of the colour scale
};

/// The source that solves with the first (`side` 0) or second (`side` 1) method, or null.
pqPipelineSource* explorerSource(int side, bool ownMesh);
/// The settings that the pipeline now holds, apart from the colour options. Empty if no test case
/// is in the pipeline.
std::optional<Exploration> currentExploration();

/// Creates any missing sources and views, solves, and draws. Returns the reason if it cannot, or
/// else an empty string.
QString explore(const Exploration& wanted);

}  // namespace stokeslet::panel
