// The pipeline actions behind the panel's buttons. Call each within an `UndoStep`.
#pragma once

class QObject;
class pqPipelineSource;
class vtkSMSourceProxy;
class vtkTable;

namespace stokeslet::panel {

/// Solves the selected surfaces together. Returns the solve, or null if nothing is selected.
pqPipelineSource* solveSelectedSurfaces();
/// Creates a planar slice through the flow, without showing it.
vtkSMSourceProxy* makeSlice(pqPipelineSource* solve);

void addSlice(pqPipelineSource* solve);
void addStreamlines(pqPipelineSource* solve);
void addArrows(pqPipelineSource* solve);
void showResidual(pqPipelineSource* solve);
/// Shows copies of a periodic solve in the periodic cells around its own.
void addTiles(pqPipelineSource* solve);
/// Shows a trajectory's paths, and its contacts through translucent bodies, and plays the
/// animation.
void playRun(pqPipelineSource* solve);
/// Plots one body's loads and velocities against time, in a new layout.
void addHistory(pqPipelineSource* solve, vtkTable& bodies, int body);

/// Gives each solve that is created in the GUI a `WallOrigin` that is clear of its bodies, in case
/// the user switches on `Wall`.
void watchNewSolves(QObject* owner);
/// Draws the plane wall or the periodic cell of a solve that was created in the GUI, the first time
/// that it has one.
void drawBoundsOnce(pqPipelineSource* solve);

}  // namespace stokeslet::panel
