# Sets panel_arguments, for paraview_add_plugin.
find_package(Qt${PARAVIEW_QT_MAJOR_VERSION} REQUIRED COMPONENTS Widgets)
paraview_plugin_add_dock_window(CLASS_NAME StokesDock DOCK_AREA Right
  INTERFACES dock_interfaces SOURCES dock_sources)
paraview_plugin_add_toolbar(CLASS_NAME StokesToolBar
  INTERFACES toolbar_interfaces SOURCES toolbar_sources)
paraview_plugin_add_property_widget(KIND WIDGET TYPE stokes_optional
  CLASS_NAME StokesOptionalWidget INTERFACES widget_interfaces SOURCES widget_sources)
file(GLOB panel_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.cpp")

file(GLOB icons CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/icons/*.svg")
file(GLOB examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.py")
set(entries "<file alias=\"gallery.py\">${CMAKE_CURRENT_LIST_DIR}/gallery.py</file>\n")
foreach(path IN LISTS icons examples)
  string(REGEX MATCH "[^/]+/[^/]+$" alias "${path}")
  string(APPEND entries "<file alias=\"${alias}\">${path}</file>\n")
endforeach()
file(CONFIGURE OUTPUT stokes_panel.qrc
  CONTENT "<RCC><qresource prefix=\"/StokesletSurfaces\">\n${entries}</qresource></RCC>\n")

set(panel_arguments
  UI_INTERFACES ${dock_interfaces} ${toolbar_interfaces} ${widget_interfaces}
  UI_RESOURCES "${CMAKE_CURRENT_BINARY_DIR}/stokes_panel.qrc"
  SOURCES ${dock_sources} ${toolbar_sources} ${widget_sources} ${panel_sources})
