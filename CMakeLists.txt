cmake_minimum_required(VERSION 3.20)
project(lamtm VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "A compiler from lambda calculus to Turing machines")

option(LAMTM_WERROR "Treat compiler warnings as errors" OFF)
option(LAMTM_PREFER_STATIC "Link static libraries where there are any" ON)
option(LAMTM_SANITIZE "Build with ASan and UBSan" OFF)
option(LAMTM_FUZZ "Build the fuzzer, as tools/fuzz/run.sh does" OFF)
# Most of a small file's compile time goes on the same few headers. Turn this off
# for quicker rebuilds while editing.
option(CMAKE_UNITY_BUILD "Compile each library as one file" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(EMSCRIPTEN)
  include(tools/playground/wasm/Libraries.cmake)
endif()
include(tools/cmake/Dependencies.cmake)
include(tools/cmake/AddLibrary.cmake)

add_subdirectory(lib)
add_subdirectory(tools/lamtm)
add_subdirectory(tools/playground/wasm)
if(LAMTM_FUZZ)
  add_subdirectory(tools/fuzz)
endif()
add_subdirectory(test)

include(tools/cmake/Install.cmake)
include(tools/cmake/Package.cmake)
