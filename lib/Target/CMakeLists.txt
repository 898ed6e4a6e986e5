file(GLOB bases CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/machines/*.basis)

lamtm_library(Target
  Registry.cpp
  SharedTerms.cpp
  Signature.cpp
  Stream.cpp
  TapeReader.cpp
  Target.cpp
  TypedMachine.cpp
  EMBED ${bases})

file(STRINGS Designs.def designs REGEX "^LAMTM_DESIGN")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Designs.def)
list(TRANSFORM designs REPLACE ".*\\((.*)\\)" "\\1")
foreach(design ${designs})
  add_subdirectory(${design})
endforeach()
