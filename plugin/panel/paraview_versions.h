// The differences between ParaView 5.11, 5.13 and 6 that affect the panel.
#pragma once

#include <vtkPVVersion.h>

#if PARAVIEW_VERSION_MAJOR * 100 + PARAVIEW_VERSION_MINOR >= 512
#include <vtkSMColorMapEditorHelper.h>
namespace stokeslet::panel {
using ColorMaps = vtkSMColorMapEditorHelper;
}
#else
#include <vtkSMPVRepresentationProxy.h>
namespace stokeslet::panel {
using ColorMaps = vtkSMPVRepresentationProxy;
}
#endif

namespace stokeslet::panel {
constexpr bool kAbortReachesFilters = PARAVIEW_VERSION_MAJOR * 100 + PARAVIEW_VERSION_MINOR >= 601;
}
