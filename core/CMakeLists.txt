cmake_minimum_required(VERSION 3.20)
project(stokeslet VERSION 0.1.0 LANGUAGES CXX)

include(cmake/CompilerSettings.cmake)

# Eigen 5 would refuse a request for 3.4.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen is ${Eigen3_VERSION}. Install 3.4 or later.")
endif()
find_package(hwy REQUIRED)
find_package(nanoflann REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(LAPACK REQUIRED)
# CMake has no module for the C interfaces. Debian's OpenBLAS has CBLAS in it, but not LAPACKE.
find_library(STOKESLET_CBLAS NAMES cblas openblas blas REQUIRED)
find_library(STOKESLET_LAPACKE lapacke REQUIRED)
find_path(STOKESLET_LAPACKE_INCLUDE lapacke.h REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/core/src/frontend/")
add_library(stokeslet STATIC ${sources})
add_library(stokeslet::stokeslet ALIAS stokeslet)
stokeslet_configure_target(stokeslet)
target_include_directories(stokeslet PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
# The project's own front ends, tests and benchmarks also use the headers that are not installed.
target_include_directories(stokeslet PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src>)
target_link_libraries(stokeslet
  PUBLIC Eigen3::Eigen
  PRIVATE hwy::hwy $<BUILD_INTERFACE:nanoflann::nanoflann> OpenMP::OpenMP_CXX LAPACK::LAPACK
    ${STOKESLET_CBLAS} ${STOKESLET_LAPACKE})
target_include_directories(stokeslet SYSTEM PRIVATE ${STOKESLET_LAPACKE_INCLUDE})
# The kernels keep vectors in structs, which the sizeless vectors of SVE and RVV do not allow.
target_compile_definitions(stokeslet PRIVATE EIGEN_DONT_PARALLELIZE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
target_compile_options(stokeslet PRIVATE -ffp-contract=fast -fno-math-errno)

# Highway includes each of these files in itself, once for each instruction set.
file(GLOB kernels CONFIGURE_DEPENDS src/kernel/*_loops.cpp src/kernel/*_product.cpp)
set_source_files_properties(${kernels} PROPERTIES
  SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
# Most of the compiler's time goes into Eigen's templates, which the files of one unit share. So a unit
# holds a few folders, as many as the compiler can take in 2 GB.
set_target_properties(stokeslet PROPERTIES UNITY_BUILD_MODE GROUP)
list(REMOVE_ITEM sources ${kernels})
foreach(folders "physics|scene" "post|estimate" "adapt|solve|dynamics|study" "element|fmm|system"
    "geometry/(mesh|repair|remesh|smooth|shapes)" "geometry/(curved|periodic|ports|proximity)"
    "base|linalg|exact|io|kernel|domain")
  set(members ${sources})
  list(FILTER members INCLUDE REGEX "/core/src/(${folders})/")
  string(REGEX MATCH "[a-z]+\\|" unit ${folders})
  string(REPLACE "|" "" unit ${unit})
  set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${unit})
endforeach()
target_precompile_headers(stokeslet PRIVATE <Eigen/Core> <Eigen/Geometry> <functional> <memory>)

# What the plugin and the Python package share. It only translates, so it is compiled for a quick
# build, and it is not installed.
file(GLOB frontend CONFIGURE_DEPENDS src/frontend/*.cpp)
add_library(stokeslet_frontend STATIC EXCLUDE_FROM_ALL ${frontend})
stokeslet_configure_target(stokeslet_frontend)
target_link_libraries(stokeslet_frontend PUBLIC stokeslet)
target_compile_options(stokeslet_frontend PRIVATE -O1)
set_target_properties(stokeslet_frontend PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(stokesletConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS stokeslet EXPORT stokesletTargets ARCHIVE DESTINATION lib)
install(EXPORT stokesletTargets NAMESPACE stokeslet:: DESTINATION lib/cmake/stokeslet)
install(FILES cmake/stokesletConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/stokesletConfigVersion.cmake"
  DESTINATION lib/cmake/stokeslet)
install(DIRECTORY include/stokeslet DESTINATION include)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(../tests/core tests)
  endif()
endif()
