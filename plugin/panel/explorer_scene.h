// The explorer's sources and views. They are found by name and never kept, so that undo, state
// files and the user may replace or close them.
#pragma once

#include <QStringList>
#include <optional>
#include <vector>

class pqPipelineSource;

namespace stokeslet::panel {

/// In the order of the property Method, which has Automatic before the last.
inline const QStringList kMethods{"Linear", "Constant", "Points", "Quadrature", "Flat", "Curved"};
constexpr int kCurvedMethod = 5;
inline bool isDense(int method) { return method >= 1 && method <= 3; }
/// Curved cells have as many unknowns as flat triangles of a third their size.
inline int frequencyFor(int method, int resolution) {
  return method == kCurvedMethod ? (resolution + 2) / 3 : resolution;
}
inline bool needsBlob(int method) { return method == 2 || method == 3; }
constexpr int kDuctCase = 4;
constexpr int kOwnMesh = 5;

struct Exploration {
  int reference = 0;  ///< as the property Reference, or kOwnMesh
  int problem = 0;
  std::vector<int> methods;   ///< one, or two side by side
  double regularization = 0;  ///< for the user's mesh, in half its longest side
  int frequency = 8;
  bool relative = false;
  bool holdColors = false;
};

/// The source that solves with the first or the second method, or null.
pqPipelineSource* explorerSource(int side, bool ownMesh);
/// What the pipeline holds now, apart from the colours.
std::optional<Exploration> currentExploration();

/// Makes whatever is missing, solves and draws. Returns why it cannot, or nothing.
QString explore(const Exploration& wanted);

}  // namespace stokeslet::panel
