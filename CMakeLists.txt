# For add_subdirectory and FetchContent: builds the library with cargo, and defines the same targets as find_package,
# symintegration::symintegration (shared) and symintegration::static.
cmake_minimum_required(VERSION 3.13)
project(symintegration NONE)

option(SYMINTEGRATION_JIT "Compile formulas to machine code" ON)
set(SYMINTEGRATION_PROFILE release CACHE STRING "The cargo profile: release, small or dev")
set(SYMINTEGRATION_TARGET "" CACHE STRING "Rust's name for the platform, when cross-compiling")
set(SYMINTEGRATION_CARGO_DIR "${CMAKE_CURRENT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
find_program(SYMINTEGRATION_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT SYMINTEGRATION_CARGO)
  message(FATAL_ERROR "cargo is missing: install Rust from https://rustup.rs")
endif()

set(cargo "${SYMINTEGRATION_CARGO}" build --locked --package symintegration-capi
  --profile "${SYMINTEGRATION_PROFILE}" --target-dir "${SYMINTEGRATION_CARGO_DIR}")
if(SYMINTEGRATION_JIT)
  list(APPEND cargo --all-features)
endif()
string(REGEX REPLACE "^dev$" debug built "${SYMINTEGRATION_PROFILE}")
if(SYMINTEGRATION_TARGET)
  set(linker "${CMAKE_C_COMPILER}")
  if(NOT linker)
    set(linker "${CMAKE_CXX_COMPILER}")
  endif()
  list(APPEND cargo --target "${SYMINTEGRATION_TARGET}")
  string(MAKE_C_IDENTIFIER "CARGO_TARGET_${SYMINTEGRATION_TARGET}_LINKER" chosen_linker)
  string(TOUPPER "${chosen_linker}" chosen_linker)
  if(linker AND NOT MSVC AND NOT DEFINED ENV{${chosen_linker}})
    list(APPEND cargo --config "target.${SYMINTEGRATION_TARGET}.linker='${linker}'")
  endif()
  set(built "${SYMINTEGRATION_TARGET}/${built}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "Set SYMINTEGRATION_TARGET to Rust's name for the platform")
endif()
set(built "${SYMINTEGRATION_CARGO_DIR}/${built}")

# `made` is the shared library as cargo names it, and `shared` as programs ask for it.
set(static "${built}/libsymintegration_capi.a")
set(import "")
if(WIN32)
  set(made symintegration_capi.dll)
  set(shared ${made})
  if(MSVC)
    set(import "${built}/symintegration_capi.dll.lib")
    set(static "${built}/symintegration_capi.lib")
  else()
    set(import "${built}/libsymintegration_capi.dll.a")
  endif()
elseif(APPLE)
  set(made libsymintegration_capi.dylib)
  set(shared libsymintegration.0.dylib)
else()
  set(made libsymintegration_capi.so)
  set(shared libsymintegration.so.0)
endif()
set(shared "${CMAKE_CURRENT_BINARY_DIR}/${shared}")

add_custom_target(symintegration_cargo
  COMMAND ${cargo}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/${made}" "${shared}"
  BYPRODUCTS "${shared}" "${static}" ${import}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

include(packaging/symintegration-targets.cmake)
_symintegration_add_targets("${CMAKE_CURRENT_SOURCE_DIR}/include" "${shared}" "${import}" "${static}" GLOBAL)
add_dependencies(symintegration::symintegration symintegration_cargo)
add_dependencies(symintegration::static symintegration_cargo)
