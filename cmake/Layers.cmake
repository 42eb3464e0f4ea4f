# Each folder of src/ is a target that sees its own headers and those of the layers it uses, so that an include against
# the grain fails the build.

configure_file(cmake/version.h.in ${PROJECT_BINARY_DIR}/include/cglad/version.h)
set(CGLAD_PUBLIC_INCLUDES ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include)

function(cglad_compile_options target)
  # Designated initialisers leave members at their defaults on purpose. Fused multiply-adds would make results
  # depend on the processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off
                         -fno-semantic-interposition $<$<BOOL:${CGLAD_WARNINGS_AS_ERRORS}>:-Werror>)
  # Most of a file's time goes into the same standard headers and templates, so a unity build, which compiles a target's
  # files as one, takes under half the time. The price: names in anonymous namespaces must differ within a target.
  if(CGLAD_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
      # GCC takes the included sources for headers, where types from an anonymous namespace would be a fault.
      target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
      # By default it stops inlining once a large unit has grown by 40%, which makes reading a quarter slower.
      target_compile_options(${target} PRIVATE --param=inline-unit-growth=1000)
    endif()
  endif()
endfunction()

# cglad_layer(NAME [USES layer...] [LIBRARIES target...]) makes cglad_NAME from src/NAME, and cglad_NAME_headers.
function(cglad_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  set(folder ${PROJECT_SOURCE_DIR}/src/${name})
  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${folder} ${view}/${name} SYMBOLIC)

  list(TRANSFORM layer_USES REPLACE "(.+)" "cglad_\\1_headers")
  add_library(cglad_${name}_headers INTERFACE)
  target_include_directories(cglad_${name}_headers INTERFACE ${view} ${CGLAD_PUBLIC_INCLUDES})
  target_link_libraries(cglad_${name}_headers INTERFACE ${layer_USES} fmt::fmt)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_library(cglad_${name} OBJECT ${sources})
  target_link_libraries(cglad_${name} PRIVATE cglad_${name}_headers ${layer_LIBRARIES})
  cglad_compile_options(cglad_${name})
  set_property(GLOBAL APPEND PROPERTY CGLAD_OBJECTS $<TARGET_OBJECTS:cglad_${name}>)
  set_property(GLOBAL APPEND PROPERTY CGLAD_LIBRARIES ${layer_LIBRARIES})
endfunction()

# Joins the layers into a STATIC or SHARED library, which shows the public headers alone.
function(cglad_library name type)
  get_property(objects GLOBAL PROPERTY CGLAD_OBJECTS)
  get_property(libraries GLOBAL PROPERTY CGLAD_LIBRARIES)
  add_library(${name} ${type} ${objects})
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name} PUBLIC "$<BUILD_INTERFACE:${CGLAD_PUBLIC_INCLUDES}>")
  target_link_libraries(${name} PRIVATE ${libraries} fmt::fmt)
endfunction()
