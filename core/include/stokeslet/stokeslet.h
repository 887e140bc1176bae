// All that a program needs.
#pragma once

#include "stokeslet/channel.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/shapes.h"
#include "stokeslet/solver.h"
#include "stokeslet/trajectory.h"
