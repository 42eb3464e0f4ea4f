find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

# A library, because the Python package offers the same command.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(cglad_command_line STATIC ${sources})
target_include_directories(cglad_command_line INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cglad_command_line PRIVATE cglad::cglad CLI11::CLI11 fmt::fmt Threads::Threads)
cglad_compile_options(cglad_command_line)
# A run spends its time in the library, and -O1 compiles twice as fast.
target_compile_options(cglad_command_line PRIVATE $<$<CONFIG:Release>:-O1>)
# The only file that sees CLI11, which is slow to optimise and runs once.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(cglad_program main.cpp)
target_link_libraries(cglad_program PRIVATE cglad_command_line)
set_target_properties(cglad_program PROPERTIES OUTPUT_NAME cglad RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
cglad_compile_options(cglad_program)
