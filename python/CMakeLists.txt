find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
nanobind_add_module(cglad_python NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(cglad_python PRIVATE cglad::cglad cglad_command_line cglad_io_headers)
# The library's symbols stay inside, apart from those of any other copy in the process.
target_link_options(cglad_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
cglad_compile_options(cglad_python)

set(package ${CMAKE_CURRENT_BINARY_DIR}/cglad)
set_target_properties(cglad_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

if(SKBUILD)
  install(TARGETS cglad_python LIBRARY DESTINATION cglad)
  return()
endif()

# With links to its sources, the package can be imported from the build folder, as the tests do.
file(GLOB files CONFIGURE_DEPENDS LIST_DIRECTORIES false RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cglad cglad/*)
file(MAKE_DIRECTORY ${package})
foreach(file IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/cglad/${file} ${package}/${file} SYMBOLIC)
endforeach()
