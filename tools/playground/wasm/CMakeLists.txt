# What the playground adds to lamtm. A native build has it only for the linters.
add_library(lamtmPlayground OBJECT EXCLUDE_FROM_ALL
  Commands.cpp
  Page.cpp
  Stages.cpp)
target_include_directories(lamtmPlayground PRIVATE ../../lamtm)
target_link_libraries(lamtmPlayground PRIVATE lamtmCommon)
if(NOT EMSCRIPTEN)
  return()
endif()

# All is made small, which to Emscripten means that nothing is inlined. That
# would slow what runs at each key, and a run spends its time in the last four.
foreach(layer Support Term Syntax Abstract Formats Variant Generated Tiny Draw)
  target_compile_options(lamtm${layer} PRIVATE -sINLINING_LIMIT=0)
endforeach()
target_compile_options(LLVMSupport PRIVATE -sINLINING_LIMIT=0)
foreach(layer Machine Transform Reduce Simulate)
  target_compile_options(lamtm${layer} PRIVATE -O2 -sINLINING_LIMIT=0)
endforeach()
target_compile_options(lamtmSimulate PRIVATE -O3 -msimd128)

# This linker does not know --as-needed.
set_property(TARGET lamtmCommon PROPERTY INTERFACE_LINK_OPTIONS)
set(imports ${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
target_link_libraries(lamtm PRIVATE lamtmPlayground)
set_property(TARGET lamtm PROPERTY LINK_DEPENDS ${imports})
target_link_options(lamtm PRIVATE
  -O1 LINKER:--strip-all --js-library=${imports}
  -sMODULARIZE -sENVIRONMENT=worker -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0
  -sEXPORTED_FUNCTIONS=_main,_playgroundMain,_startPlayground,_malloc
  -sEXPORTED_RUNTIME_METHODS=FS,allocateUTF8
  -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB
  # A call of the wrong type gets only a warning here, and then traps.
  LINKER:--fatal-warnings)
