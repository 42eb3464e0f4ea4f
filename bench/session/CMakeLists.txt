add_executable(session_bench session_bench.cpp)
target_link_libraries(session_bench PRIVATE cglad::cglad fmt::fmt)
cglad_compile_options(session_bench)
