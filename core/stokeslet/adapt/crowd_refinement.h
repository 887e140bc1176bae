#pragma once

#include <map>

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/crowd/crowd.h"
#include "stokeslet/mesh/layout.h"

namespace stokeslet {

/// Curved cells for a crowd. Each shape is first refined alone. Its copies then take those cells at
/// a few higher degrees, as their neighbours demand, so that they still share molds.
class CrowdRefinement {
 public:
  /// `goal` has an entry for each shape. It is for about so many solves.
  CrowdRefinement(std::shared_ptr<const CrowdInputs> inputs, const std::vector<AccuracyGoal>& goals,
                  Fluid fluid, SolveOptions options, int solves, const Progress& progress);

  /// Null if the curved bodies do not start apart.
  std::shared_ptr<const Crowd> crowd();
  /// For the bodies whose estimates are too large. Returns whether any had room.
  bool refine(const ErrorEstimate& error);
  /// The most that one body has.
  int triangles() const;
  /// Whether a goal's limit on triangles has held any body back.
  bool lacksTriangles() const { return lacksTriangles_; }

 private:
  const Layout& layoutOf(int shape, int level);
  bool raise(int body, int level);
  void raiseForGaps();

  std::shared_ptr<const CrowdInputs> inputs_;
  std::vector<AccuracyGoal> goals_;
  Fluid fluid_;
  SolveOptions options_;
  int solves_;
  std::vector<std::vector<Layout>> layouts_;  // for each shape and level
  std::map<std::pair<int, int>, std::shared_ptr<Mold>> molds_;
  std::vector<int> levels_;
  std::vector<Gap> gaps_;
  bool lacksTriangles_ = false;
};

/// The options for each solve of a crowd on the way to a relative error.
SolveOptions crowdOptionsToward(double accuracy, SolveOptions options);

/// One of the shapes alone: free, unless it is a container.
Body bodyOfShape(const CrowdInputs& inputs, int shape);

/// What the cells' own error may be, beside that of the shape.
double roomOf(const ErrorEstimate& error, int body, const AccuracyGoal& goal);

}  // namespace stokeslet
