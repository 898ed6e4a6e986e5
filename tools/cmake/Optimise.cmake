# How hard a Release build optimises each target. The first run waits for this
# build, so the effort goes only where tools/benchmark.sh can feel it.

# Runs and reductions spend their time here, and get the build's own -O3.
set(LAMTM_HOT Simulate Reduce)
# A short run spends its time reading and compiling, here. All else gets -O1.
set(LAMTM_WARM Support Term Machine Syntax Abstract Formats Generated)

# The headers that every file includes take longer to read than most files do.
# A compiled header serves only one level of optimisation.
function(lamtm_common_headers level)
  set(empty ${CMAKE_CURRENT_BINARY_DIR}/Headers${level}.cpp)
  file(CONFIGURE OUTPUT ${empty} CONTENT "")
  add_library(lamtmHeaders${level} OBJECT ${empty})
  target_link_libraries(lamtmHeaders${level} PRIVATE lamtmCommon)
  target_compile_options(lamtmHeaders${level} PRIVATE -${level})
  target_precompile_headers(lamtmHeaders${level} PRIVATE
    <Support/Error.h> <llvm/ADT/StringExtras.h> <llvm/Support/FileSystem.h>
    <chrono> <functional> <map> <memory>)
endfunction()

# lamtm_optimise(target name)
function(lamtm_optimise target name)
  if(NOT CMAKE_BUILD_TYPE STREQUAL Release OR EMSCRIPTEN OR name IN_LIST LAMTM_HOT)
    return()
  endif()
  set(level O1)
  if(name IN_LIST LAMTM_WARM)
    set(level O2)
  endif()
  if(NOT TARGET lamtmHeaders${level})
    lamtm_common_headers(${level})
  endif()
  target_compile_options(${target} PRIVATE -${level})
  target_precompile_headers(${target} REUSE_FROM lamtmHeaders${level})
endfunction()
