file(GLOB headers CONFIGURE_DEPENDS vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ../translate/*.cpp ../xml/proxy_table.cpp)
vtk_module_add_module(StokesFilters FORCE_STATIC HEADERS ${headers} SOURCES ${sources})
stokeslet_configure_target(StokesFilters)
target_include_directories(StokesFilters PRIVATE ..)
target_link_libraries(StokesFilters PRIVATE $<BUILD_INTERFACE:stokeslet_frontend>)
# The filters only translate, so they are compiled for a quick build.
target_compile_options(StokesFilters PRIVATE -O1)
set_target_properties(StokesFilters PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
