// What the panel's buttons add to the pipeline. Each is called within an UndoStep.
#pragma once

class QObject;
class pqPipelineSource;
class vtkSMSourceProxy;
class vtkTable;

namespace stokeslet::panel {

/// Returns the solve, or null if nothing is selected.
pqPipelineSource* solveSelectedSurfaces();
/// A plane through the flow, which is not yet shown.
vtkSMSourceProxy* makeSlice(pqPipelineSource* solve);

void addSlice(pqPipelineSource* solve);
void addStreamlines(pqPipelineSource* solve);
void addArrows(pqPipelineSource* solve);
void showResidual(pqPipelineSource* solve);
/// Shows a periodic solve in the cells round its own.
void addTiles(pqPipelineSource* solve);
/// Shows a trajectory's paths and contacts through its bodies, and plays it.
void playRun(pqPipelineSource* solve);
/// Charts of a trajectory's loads and velocities, in a layout of their own.
void addHistory(pqPipelineSource* solve, vtkTable& bodies, int body);

/// A solve that is made in the GUI gets a wall which is clear of its bodies, for when Wall is set.
void watchNewSolves(QObject* owner);
/// Draws the wall or the periodic cell of such a solve, when it first has one.
void drawBoundsOnce(pqPipelineSource* solve);

}  // namespace stokeslet::panel
