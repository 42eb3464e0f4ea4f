find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(cglad_test_support STATIC ${support_sources})
target_include_directories(cglad_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(cglad_test_support PUBLIC CGLAD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(cglad_test_support PUBLIC cglad::cglad fmt::fmt GTest::gmock PRIVATE PkgConfig::Cbc ZLIB::ZLIB)
cglad_compile_options(cglad_test_support)

# One program for each folder: tests/io/*_test.cpp make io_tests.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
foreach(source IN LISTS test_sources)
  cmake_path(GET source PARENT_PATH folder)
  if(NOT TARGET ${folder}_tests)
    add_executable(${folder}_tests)
    target_link_libraries(${folder}_tests PRIVATE cglad_test_support GTest::gtest_main)
    cglad_compile_options(${folder}_tests)
    # The time goes into the library, so optimising the tests themselves would only slow the build.
    target_compile_options(${folder}_tests PRIVATE -O0)
    gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120)
  endif()
  target_sources(${folder}_tests PRIVATE ${source})
endforeach()
