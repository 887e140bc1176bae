#pragma once

#include <vector>

#include "explorer_scene.h"

class vtkSMSourceProxy;

namespace stokeslet::panel {

/// The sources of one method. The user's mesh has no curves.
struct ExplorerSide {
  vtkSMSourceProxy* field = nullptr;
  vtkSMSourceProxy* againstSpacing = nullptr;
  vtkSMSourceProxy* againstEpsilon = nullptr;
};

void closeExplorerViews();
/// Opens the layout if any of its views is missing, and brings colours and labels up to date.
void drawExploration(const Exploration& wanted, const std::vector<ExplorerSide>& sides);

}  // namespace stokeslet::panel
