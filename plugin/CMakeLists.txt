include(../xml/Expand.cmake)
stokeslet_expand_xml(xml_files)

if(STOKESLET_QT)
  include(panel/Panel.cmake)
endif()

paraview_add_plugin(StokesletSurfaces
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  MODULES StokesFilters
  MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/filters/vtk.module"
  SERVER_MANAGER_XML ${xml_files}
  XML_DOCUMENTATION ${STOKESLET_QT}
  ${panel_arguments})
target_link_options(StokesletSurfaces PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)

if(STOKESLET_QT)
  stokeslet_configure_target(StokesletSurfaces)
  target_include_directories(StokesletSurfaces PRIVATE panel)
  target_compile_options(StokesletSurfaces PRIVATE -O1)
  target_link_libraries(StokesletSurfaces PRIVATE
    ParaView::pqApplicationComponents ParaView::RemotingViews VTK::PythonInterpreter)
  set_target_properties(StokesletSurfaces PROPERTIES UNITY_BUILD_BATCH_SIZE 20)
endif()
