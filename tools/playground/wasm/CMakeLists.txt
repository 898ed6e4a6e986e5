if(NOT EMSCRIPTEN)
  return()
endif()

# Only these layers are hot. The others are made small.
foreach(layer Machine Reduce Simulate Transform)
  target_compile_options(lamtm${layer} PRIVATE -O2)
endforeach()
target_compile_options(lamtmSimulate PRIVATE -O3 -msimd128)
