// The error explorer's layout: a render view of the error for each method, and convergence charts.
#pragma once

#include <vector>

#include "explorer_scene.h"

class vtkSMSourceProxy;

namespace stokeslet::panel {

/// The pipeline sources of one method. The two convergence curves are null for the user's own mesh.
struct ExplorerSide {
  vtkSMSourceProxy* field = nullptr;
  vtkSMSourceProxy* againstSpacing = nullptr;
  vtkSMSourceProxy* againstEpsilon = nullptr;
};

void closeExplorerViews();
/// Opens the layout if any of its views is missing, and updates the colours and labels.
void drawExploration(const Exploration& wanted, const std::vector<ExplorerSide>& sides);

}  // namespace stokeslet::panel
