// The pipeline actions behind the buttons of the Ports page. Call each within an `UndoStep`.
#pragma once

class pqPipelineSource;

namespace stokeslet::panel {

/// Adds a Stokes Channel filter to the active surface.
void addChannel();
/// Solves the channel together with any other selected surfaces, and returns the solve.
pqPipelineSource* solveChannel(pqPipelineSource* channel);
/// Shows the wall shear stress, the pressure, a slice and streamlines, in four views with linked
/// cameras.
void showChannel(pqPipelineSource* solve);

}  // namespace stokeslet::panel
