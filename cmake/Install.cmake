# What `cmake --install` and CPack lay down: the program, the headers, the library and its CMake package.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Shared, so that its users need no development files of the libraries behind it.
cglad_library(cglad_shared SHARED)
set_target_properties(cglad_shared PROPERTIES OUTPUT_NAME cglad EXPORT_NAME cglad VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

install(TARGETS cglad_program)
install(TARGETS cglad_shared EXPORT cglad INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/cglad ${PROJECT_BINARY_DIR}/include/cglad TYPE INCLUDE)
install(DIRECTORY docs examples TYPE DOC)
install(FILES LICENSE THIRD_PARTY.md TYPE DOC)
install(FILES README.md CONTRIBUTING.md TYPE DOC OPTIONAL)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cglad)
install(EXPORT cglad NAMESPACE cglad:: FILE cgladConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(cgladConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cgladConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cglad authors")
set(CPACK_PACKAGE_DESCRIPTION "The cglad command, and the C++ library with its headers and CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
