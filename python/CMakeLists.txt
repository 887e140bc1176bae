cmake_minimum_required(VERSION 3.21)
project(stokeslet_python VERSION 0.1.0 LANGUAGES CXX)

include(../core/cmake/CompilerSettings.cmake)
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(../core core EXCLUDE_FROM_ALL)
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
Python3_add_library(stokeslet_python MODULE WITH_SOABI ${sources})
stokeslet_configure_target(stokeslet_python)
target_include_directories(stokeslet_python PRIVATE .)
target_link_libraries(stokeslet_python PRIVATE stokeslet_frontend pybind11::headers)
target_compile_definitions(stokeslet_python PRIVATE STOKESLET_VERSION="${PROJECT_VERSION}")
# It only translates, so it is compiled for a quick build.
target_compile_options(stokeslet_python PRIVATE -O1)
set_target_properties(stokeslet_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD_BATCH_SIZE 0
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/stokeslet INSTALL_RPATH_USE_LINK_PATH ON)

if(SKBUILD)
  install(TARGETS stokeslet_python LIBRARY DESTINATION stokeslet)
  return()
endif()

# With links to the sources, this folder of the build can go on PYTHONPATH.
file(GLOB modules CONFIGURE_DEPENDS stokeslet/*.py stokeslet/*.pyi stokeslet/py.typed)
foreach(module ${modules})
  get_filename_component(name ${module} NAME)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/stokeslet)
  file(CREATE_LINK ${module} ${CMAKE_CURRENT_BINARY_DIR}/stokeslet/${name} SYMBOLIC)
endforeach()
set(STOKESLET_PYTHON_FOLDER lib/python3/dist-packages CACHE STRING
  "Where the Python package is installed, below the prefix")
configure_file(stokeslet.in ${CMAKE_BINARY_DIR}/bin/stokeslet @ONLY)

install(TARGETS stokeslet_python LIBRARY DESTINATION ${STOKESLET_PYTHON_FOLDER}/stokeslet)
install(FILES ${modules} DESTINATION ${STOKESLET_PYTHON_FOLDER}/stokeslet)
install(PROGRAMS ${CMAKE_BINARY_DIR}/bin/stokeslet DESTINATION bin)
