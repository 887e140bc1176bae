cmake_minimum_required(VERSION 3.21)
# ParaView's package files need C as well.
project(StokesletSurfaces VERSION 0.1.0 LANGUAGES C CXX)

include(CMakeDependentOption)
include(GNUInstallDirs)
include(core/cmake/CompilerSettings.cmake)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
option(BUILD_TESTING "Build the tests and the benchmarks" OFF)

add_subdirectory(core)

include(plugin/FindAnyParaView.cmake)
cmake_dependent_option(STOKESLET_QT "Build the panel, the toolbar and the help pages" ON
  "PARAVIEW_USE_QT;PARAVIEW_USE_PYTHON" OFF)
set(BUILD_SHARED_LIBS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/lib")
paraview_plugin_scan(
  PLUGIN_FILES "${CMAKE_CURRENT_SOURCE_DIR}/plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON)
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION lib INSTALL_HEADERS OFF)
option(STOKESLET_PYTHON "Build the Python package and the command" ON)
if(STOKESLET_PYTHON)
  add_subdirectory(python)
endif()
include(packaging/Package.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
