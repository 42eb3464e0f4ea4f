# One libFuzzer program for each parser; it learns which from its own name. They take only the layers that read.
add_library(cglad_fuzz_targets OBJECT targets.cpp ../tests/support/workbooks.cpp)
target_include_directories(cglad_fuzz_targets PRIVATE ../tests)
target_link_libraries(cglad_fuzz_targets PRIVATE cglad_io_headers ZLIB::ZLIB)
cglad_compile_options(cglad_fuzz_targets)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_custom_target(fuzzers)
  foreach(parser json xml gml sndlib repetita pyntm frr workbook links traffic solution plan
                 counters tuning estimate network-pieces solution-pieces)
    add_executable(fuzz_${parser})
    target_link_libraries(fuzz_${parser} PRIVATE cglad_fuzz_targets cglad_io cglad_results cglad_options
                          cglad_evaluation cglad_igp cglad_model cglad_base)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${parser})
  endforeach()
endif()
