find_package(PkgConfig REQUIRED)
# All are named, because some builds of Cbc keep the libraries beneath it private.
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc osi-clp osi clp coinutils)
find_package(fmt 9 REQUIRED)
find_package(TBB REQUIRED)
find_package(simdjson REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
