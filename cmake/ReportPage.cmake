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

# The scripts only declare things until the page calls start(), so their order does not matter.
function(join_files extension result)
  file(GLOB_RECURSE files ${FOLDER}/*.${extension})
  foreach(file IN LISTS files)
    file(READ ${file} text)
    string(APPEND joined "${text}")
  endforeach()
  set(${result} "${joined}" PARENT_SCOPE)
endfunction()

join_files(css STYLE)
join_files(js SCRIPT)
set(DATA ")page\";\nconst std::string_view cglad::html::kPageAfterData = R\"page(")
file(READ ${FOLDER}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${OUTPUT} "#include \"report/html/page_text.h\"\n"
                     "const std::string_view cglad::html::kPageBeforeData = R\"page(${page})page\";\n")
