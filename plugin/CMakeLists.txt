add_executable(stokeslet_write_xml xml/write_xml.cpp xml/proxy_table.cpp)
stokeslet_configure_target(stokeslet_write_xml)
target_include_directories(stokeslet_write_xml PRIVATE .)
target_link_libraries(stokeslet_write_xml PRIVATE stokeslet_frontend)
target_compile_options(stokeslet_write_xml PRIVATE -O0)
set(proxies "${CMAKE_CURRENT_BINARY_DIR}/StokesProxies.xml")
add_custom_command(OUTPUT "${proxies}" DEPENDS stokeslet_write_xml
  COMMAND stokeslet_write_xml "${proxies}" "${CMAKE_CURRENT_SOURCE_DIR}/panel/icons")
add_custom_target(stokeslet_xml DEPENDS "${proxies}")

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
  SERVER_MANAGER_XML "${proxies}" ${STOKESLET_VERSION_XML}
  XML_DOCUMENTATION ${STOKESLET_QT}
  SOURCES registration.cpp
  ${panel_arguments})
# ParaView's rules assume that the XML exists before the build starts.
get_directory_property(targets BUILDSYSTEM_TARGETS)
list(FILTER targets INCLUDE REGEX "^StokesletSurfaces_.*(doc|xml_content)$")
foreach(target IN LISTS targets)
  add_dependencies(${target} stokeslet_xml)
endforeach()
target_link_libraries(StokesletSurfaces PRIVATE ParaView::RemotingCore)
target_include_directories(StokesletSurfaces PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}")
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
