// The steps of one solve on one scene.
#pragma once

#include "scene/scene_flow.h"

namespace stokeslet {

enum class Estimate {
  None,
  Bodies,   ///< the errors of each body
  Located,  ///< also the elements that cause them, as a refinement needs
};

/// Solves for a flow. Returns its motions and loads, and the error estimate that was asked for.
Solution solveFlow(SceneFlow& flow, Estimate estimate, const Progress& progress);

/// Completes the result of `solveFlow`, except for its surface: see `addFields`.
void completeSolution(const SceneFlow& flow, bool withFields, bool withTraction, Solution& solution,
                      const Progress& progress);

/// Solves for a flow, when only its motions are needed.
void solveMotions(SceneFlow& flow, const Progress& progress);

}  // namespace stokeslet
