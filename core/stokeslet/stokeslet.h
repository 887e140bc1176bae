// All that a program needs. The headers that these include in turn are the library's own business.
#pragma once

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/adapt/remesh.h"
#include "stokeslet/base/units.h"
#include "stokeslet/exact/exact_solution.h"
#include "stokeslet/field/flow_field.h"
#include "stokeslet/field/flux.h"
#include "stokeslet/field/inlet_seeds.h"
#include "stokeslet/field/streamlines.h"
#include "stokeslet/io/groups.h"
#include "stokeslet/io/mesh_file.h"
#include "stokeslet/mesh/channel.h"
#include "stokeslet/mesh/shapes.h"
#include "stokeslet/motion/trajectory.h"
#include "stokeslet/problem/slip.h"
#include "stokeslet/solve/resistance.h"
#include "stokeslet/solve/solve.h"
