# Defines symintegration::symintegration (shared) and symintegration::static from their files. Only Windows reads
# `import`, the import library. GLOBAL may follow, to show the targets to all directories.
function(_symintegration_add_targets headers shared import static)
  add_library(symintegration::symintegration SHARED IMPORTED ${ARGN})
  add_library(symintegration::static STATIC IMPORTED ${ARGN})
  set_target_properties(symintegration::symintegration symintegration::static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${headers};${headers}/symintegration/classic")
  set_target_properties(symintegration::symintegration PROPERTIES IMPORTED_LOCATION "${shared}")
  set_target_properties(symintegration::static PROPERTIES
    IMPORTED_LOCATION "${static}" INTERFACE_COMPILE_DEFINITIONS SI_STATIC)
  if(WIN32)
    set_target_properties(symintegration::symintegration PROPERTIES IMPORTED_IMPLIB "${import}")
    set_target_properties(symintegration::static PROPERTIES INTERFACE_LINK_LIBRARIES "ntdll;userenv;ws2_32;dbghelp")
  else()
    get_filename_component(soname "${shared}" NAME)
    set_target_properties(symintegration::symintegration PROPERTIES IMPORTED_SONAME "${soname}")
    set_target_properties(symintegration::static PROPERTIES INTERFACE_LINK_LIBRARIES "pthread;${CMAKE_DL_LIBS};m")
  endif()
endfunction()
