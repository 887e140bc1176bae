// Moved. This name stays for programs written against release 0.1.
#pragma once

#include "stokeslet/results/solution.h"
#include "stokeslet/results/thin_gaps.h"
