include(../xml/Expand.cmake)
stokeslet_expand_xml(xml_files)
list(APPEND xml_files ${STOKESLET_VERSION_XML})

if(STOKESLET_QT)
  include(panel/Panel.cmake)
endif()

# With PYTHON_MODULES, newer ParaViews would drop all our XML.
foreach(module stokeslet_surfaces.py ../python/stokeslet/_inline_xml.py)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${module})
  cmake_path(GET module STEM name)
  file(READ ${module} python_module)
  file(CONFIGURE OUTPUT ${name}_source.h CONTENT "R\"python(@python_module@)python\"\n" @ONLY)
endforeach()

paraview_add_plugin(StokesletSurfaces
  VERSION ${PROJECT_VERSION}
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  MODULES StokesFilters
  MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/filters/vtk.module"
  SERVER_MANAGER_XML ${xml_files}
  XML_DOCUMENTATION ${STOKESLET_QT}
  SOURCES register_python_module.cpp
  ${panel_arguments})
target_link_libraries(StokesletSurfaces PRIVATE ParaView::RemotingCore)
target_include_directories(StokesletSurfaces PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_options(StokesletSurfaces PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)

if(STOKESLET_QT)
  stokeslet_configure_target(StokesletSurfaces)
  target_include_directories(StokesletSurfaces PRIVATE panel)
  target_compile_options(StokesletSurfaces PRIVATE -O1)
  target_link_libraries(StokesletSurfaces PRIVATE
    $<BUILD_INTERFACE:stokeslet::stokeslet> ParaView::pqApplicationComponents ParaView::RemotingViews VTK::PythonInterpreter)
  # ParaView's generated sources do not all bear being joined, so only ours are.
  set_target_properties(StokesletSurfaces PROPERTIES UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${panel_sources} PROPERTIES UNITY_GROUP panel)
endif()
