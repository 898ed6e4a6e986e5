# lamtm_library(Layer source... [LINK target...] [EMBED file...])
#
# Declares one folder of lib/. The EMBED files become the table
# `const EmbeddedFiles lamtm::<Layer>Files` (see Support/EmbeddedFiles.h).
function(lamtm_library layer)
  cmake_parse_arguments(ARG "" "" "LINK;EMBED" ${ARGN})
  list(TRANSFORM ARG_UNPARSED_ARGUMENTS PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  list(TRANSFORM ARG_EMBED PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ REGEX "^[^/]")
  set_property(GLOBAL APPEND PROPERTY LAMTM_LAYERS ${layer})
  set_property(GLOBAL PROPERTY LAMTM_${layer}_SOURCES ${ARG_UNPARSED_ARGUMENTS})
  set_property(GLOBAL PROPERTY LAMTM_${layer}_EMBED ${ARG_EMBED})
  # It carries the layer's packages and options to whichever library holds it.
  add_library(lamtm${layer}Needs INTERFACE)
  target_link_libraries(lamtm${layer}Needs INTERFACE ${ARG_LINK})
endfunction()

# lamtm_unit(Name Layer...): makes the library lamtm<Name> of those layers.
function(lamtm_unit name)
  add_library(lamtm${name} OBJECT)
  target_link_libraries(lamtm${name} PUBLIC lamtmCommon)
  target_compile_definitions(lamtm${name} PRIVATE LAMTM_CHECK_CORE)
  set_target_properties(lamtm${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  foreach(layer ${ARGN})
    get_property(sources GLOBAL PROPERTY LAMTM_${layer}_SOURCES)
    get_property(embedded GLOBAL PROPERTY LAMTM_${layer}_EMBED)
    if(embedded)
      set(table ${CMAKE_CURRENT_BINARY_DIR}/Embedded/${layer}Files.cpp)
      set(script ${PROJECT_SOURCE_DIR}/tools/cmake/Embed.cmake)
      add_custom_command(OUTPUT ${table}
        COMMAND ${CMAKE_COMMAND} -DLAYER=${layer} -DOUTPUT=${table}
                "-DFILES=${embedded}" -P ${script}
        DEPENDS ${embedded} ${script}
        VERBATIM)
      list(APPEND sources ${table})
      # A layer alone keeps its table apart, so that editing an embedded file
      # recompiles nothing else.
      if(name STREQUAL layer)
        set_source_files_properties(${table} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      endif()
    endif()
    target_sources(lamtm${name} PRIVATE ${sources})
    target_link_libraries(lamtm${name} PRIVATE lamtm${layer}Needs)
  endforeach()
  set_property(GLOBAL APPEND PROPERTY LAMTM_LIBRARIES lamtm${name})
endfunction()

# Makes libraries of all the layers that have been declared.
#
# The first run waits for a Release build, and half of a layer's compile time
# goes on templates that its neighbours use too. So that build compiles layers
# together, and optimises them only as far as tools/benchmark.sh can feel.
function(lamtm_add_libraries)
  get_property(layers GLOBAL PROPERTY LAMTM_LAYERS)
  if(NOT CMAKE_BUILD_TYPE STREQUAL Release OR NOT CMAKE_UNITY_BUILD)
    foreach(layer ${layers})
      lamtm_unit(${layer} ${layer})
    endforeach()
    return()
  endif()
  # Runs and reductions spend their time here, at the build's own -O3.
  set(Engines Simulate Reduce)
  # A short run spends its time on reading and compiling.
  set(Reading Support Term Syntax Abstract)
  set(Building Machine Formats Generated)
  # The linker keeps the first copy of a template, so the best optimised come first.
  set(Designs Variant Transform Target Classic Tiny EmitC Draw)
  list(REMOVE_ITEM layers ${Engines} ${Reading} ${Building} ${Designs})
  set(Rest ${layers})
  foreach(unit Engines Reading Building Designs Rest)
    lamtm_unit(${unit} ${${unit}})
  endforeach()
  foreach(unit Reading Building)
    target_compile_options(lamtm${unit} PRIVATE -O2)
  endforeach()
  foreach(unit Designs Rest)
    target_compile_options(lamtm${unit} PRIVATE -O1)
  endforeach()
endfunction()
