# Compiles the report's HTML, CSS and JavaScript into the library, so that the program needs no files beside it.
# Included, it adds the build step; that step runs this same file as a script.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  set(page_folder ${PROJECT_SOURCE_DIR}/src/report/page)
  set(page_source ${PROJECT_BINARY_DIR}/generated/page_text.cpp)
  file(GLOB_RECURSE page_files CONFIGURE_DEPENDS ${page_folder}/*)
  add_custom_command(OUTPUT ${page_source}
                     COMMAND ${CMAKE_COMMAND} -DFOLDER=${page_folder} -DOUTPUT=${page_source} -P ${CMAKE_CURRENT_LIST_FILE}
                     DEPENDS ${page_files} ${CMAKE_CURRENT_LIST_FILE}
                     COMMENT "Embedding the report's page" VERBATIM)
  target_sources(cglad_report PRIVATE ${page_source})
  # So that a change to the page compiles nothing else.
  set_source_files_properties(${page_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  return()
endif()

cmake_minimum_required(VERSION 3.25)

file(GLOB_RECURSE sheets ${FOLDER}/*.css)
foreach(sheet IN LISTS sheets)
  file(READ ${sheet} text)
  string(APPEND STYLE "${text}")
endforeach()

# A module as a data URL. Such a URL has no folder, so its relative imports become names in the page's import map.
function(module_url module result)
  file(READ ${FOLDER}/${module} text)
  cmake_path(GET module PARENT_PATH folder)
  string(REGEX MATCHALL "from \"\\.[^\"]+\"" imports "${text}")
  foreach(import IN LISTS imports)
    string(REGEX REPLACE "from \"(.+)\"" "./${folder}/\\1" name "${import}")
    cmake_path(NORMAL_PATH name)
    string(REPLACE "${import}" "from \"${name}\"" text "${text}")
  endforeach()
  # Names the file in the browser's debugger.
  string(APPEND text "//# sourceURL=${module}")
  # What has a meaning in a URL, a JSON string or HTML. The percent sign must come first.
  foreach(special "%" "#" "\n" "\r" "\t" "\"" "\\" "<")
    string(HEX "${special}" code)
    string(REPLACE "${special}" "%${code}" text "${text}")
  endforeach()
  set(${result} "data:text/javascript,${text}" PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE modules RELATIVE ${FOLDER} ${FOLDER}/*.js)
foreach(module IN LISTS modules)
  module_url(${module} url)
  string(APPEND MODULES "${comma}\"${module}\": \"${url}\"")
  set(comma ",\n")
endforeach()

set(DATA ")page\";\nconst std::string_view cglad::html::kPageAfterData = R\"page(")
file(READ ${FOLDER}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${OUTPUT} "#include \"report/html/page_text.h\"\n"
                     "const std::string_view cglad::html::kPageBeforeData = R\"page(${page})page\";\n")
