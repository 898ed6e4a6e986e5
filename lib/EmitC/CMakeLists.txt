lamtm_library(EmitC
  EmitC.cpp
  Native.cpp
  LINK ${CMAKE_DL_LIBS}
  EMBED ../Target/Answer.h Runner/Runner.h Runner/Arguments.h Runner/Filter.h
        Runner/Terms.h Runner/Values.h Runner/Decode.h Runner/Runner.c)

# Compiled here only so that warnings and linters see them.
file(GLOB answer_readers ../Target/*/Answer.c)
add_library(lamtmRunner OBJECT Runner/Runner.c ${answer_readers})
target_link_libraries(lamtmRunner PRIVATE lamtmCommon)
# Each design has its own readAnswer(), so they cannot be one file.
set_target_properties(lamtmRunner PROPERTIES
  C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
