# A library of its own, so that it need not wait for the others to compile.
add_library(lamtmCommands OBJECT
  CommandLine.cpp
  Compile.cpp
  Completion.cpp
  Draw.cpp
  Help.cpp
  Main.cpp
  Options.cpp
  Reduce.cpp
  Repl.cpp
  ReplConsole.cpp
  ReplSession.cpp
  Run.cpp
  Stats.cpp
  Verify.cpp)
target_link_libraries(lamtmCommands PRIVATE lamtmCommon)
add_executable(lamtm)
get_property(libraries GLOBAL PROPERTY LAMTM_LIBRARIES)
target_link_libraries(lamtm PRIVATE lamtmCommands ${libraries})
# Commands are thin, and the first run waits for their build.
target_compile_options(lamtmCommands PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(lamtmCommands PRIVATE LAMTM_VERSION="${PROJECT_VERSION}")

find_library(LIBEDIT edit)
if(LIBEDIT)
  target_link_libraries(lamtm PRIVATE ${LIBEDIT})
  # A static libedit does not bring what it needs.
  foreach(name tinfo bsd md)
    find_library(LIBEDIT_${name} ${name})
    if(LIBEDIT_${name})
      target_link_libraries(lamtm PRIVATE ${LIBEDIT_${name}})
    endif()
  endforeach()
  target_compile_definitions(lamtmCommands PRIVATE LAMTM_HAVE_LIBEDIT)
else()
  message(WARNING "Without libedit, the REPL has no history or completion")
endif()
