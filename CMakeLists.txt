cmake_minimum_required(VERSION 3.25)
project(cglad VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Provably optimal, delay-bounded routing in networks whose links share capacity")

option(CGLAD_BUILD_TESTS "Build the tests" OFF)
option(CGLAD_BUILD_PYTHON "Build the Python package" OFF)
option(CGLAD_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
option(CGLAD_UNITY_BUILD "Compile the files of each layer together" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

cglad_layer(base LIBRARIES TBB::tbb PkgConfig::Utf8proc)
cglad_layer(model USES base)
cglad_layer(options USES model)

cglad_layer(paths USES model)
cglad_layer(igp USES model)
cglad_layer(evaluation USES igp)
cglad_layer(lp USES base LIBRARIES PkgConfig::Cbc)
cglad_layer(engine USES paths igp lp)
cglad_layer(objectives USES engine verify)
cglad_layer(rounding USES objectives)
cglad_layer(tuning USES objectives evaluation)
cglad_layer(estimation USES evaluation lp)
cglad_layer(planning USES rounding tuning)
cglad_layer(paper USES objectives io)

cglad_layer(verify USES model)
cglad_layer(results USES evaluation)
cglad_layer(io USES results options LIBRARIES simdjson::simdjson pugixml::pugixml ZLIB::ZLIB PkgConfig::Zip
            PkgConfig::Utf8proc Iconv::Iconv)
cglad_layer(routers USES io)
cglad_layer(report USES io)
include(cmake/ReportPage.cmake)

cglad_layer(api USES estimation paper planning routers report)

cglad_library(cglad STATIC)
add_library(cglad::cglad ALIAS cglad)

add_subdirectory(app)

if(CGLAD_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(CGLAD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(fuzz)
  add_subdirectory(bench/load)
  add_subdirectory(bench/session)
endif()
