# lamtm_library(Layer source... [USES Layer...] [LINK target...]
#               [EMBED file...])
#
# Declares one folder of lib/. The EMBED files become the table
# `const EmbeddedFiles lamtm::<Layer>Files` (see Support/EmbeddedFiles.h).
function(lamtm_library layer)
  cmake_parse_arguments(ARG "" "" "USES;LINK;EMBED" ${ARGN})
  set(sources ${ARG_UNPARSED_ARGUMENTS})
  if(ARG_EMBED)
    set(table ${CMAKE_CURRENT_BINARY_DIR}/${layer}Files.cpp)
    set(script ${PROJECT_SOURCE_DIR}/tools/cmake/Embed.cmake)
    add_custom_command(OUTPUT ${table}
      COMMAND ${CMAKE_COMMAND} -DLAYER=${layer} -DOUTPUT=${table}
              "-DFILES=${ARG_EMBED}" -P ${script}
      DEPENDS ${ARG_EMBED} ${script}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
      VERBATIM)
    list(APPEND sources ${table})
    # Apart, so that editing one of the files recompiles nothing else.
    set_source_files_properties(${table} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
  list(TRANSFORM ARG_USES PREPEND lamtm)
  add_library(lamtm${layer} STATIC ${sources})
  target_link_libraries(lamtm${layer}
    PUBLIC lamtmCommon ${ARG_USES} PRIVATE ${ARG_LINK})
  lamtm_optimise(lamtm${layer} ${layer})
  set_property(GLOBAL APPEND PROPERTY LAMTM_LIBRARIES lamtm${layer})
endfunction()
