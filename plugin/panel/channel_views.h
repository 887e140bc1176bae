// What the buttons of the page of ports add to the pipeline. Each is called within an UndoStep.
#pragma once

class pqPipelineSource;

namespace stokeslet::panel {

/// On the active surface.
void addChannel();
/// With whatever else is selected.
pqPipelineSource* solveChannel(pqPipelineSource* channel);
/// In four views that share a camera.
void showChannel(pqPipelineSource* solve);

}  // namespace stokeslet::panel
