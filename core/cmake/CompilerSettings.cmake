include_guard(GLOBAL)

option(STOKESLET_WERROR "Treat compiler warnings as errors" OFF)
option(STOKESLET_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(STOKESLET_SANITIZE)
  # Checks on the addresses of locals keep Eigen's expressions and the kernels' vectors in memory,
  # and the build would take hours. A bad pointer still fails when it is used.
  add_compile_options(-O2 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
    -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr
    -fno-sanitize-address-use-after-scope)
  add_link_options(-fsanitize=address,undefined)
endif()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

# ParaView loads plugins with global symbols, so ours and Eigen's stay hidden.
function(stokeslet_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
    $<$<BOOL:${STOKESLET_WERROR}>:-Werror>)
endfunction()
