include(../xml/Expand.cmake)
stokeslet_expand_xml(xml_files)

paraview_add_plugin(StokesletSurfaces
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  MODULES StokesFilters
  MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/filters/vtk.module"
  SERVER_MANAGER_XML ${xml_files})
target_link_options(StokesletSurfaces PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)
