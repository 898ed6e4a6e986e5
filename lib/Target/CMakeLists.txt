file(GLOB bases CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/machines/*.basis)

lamtm_library(Target
  Registry.cpp
  SharedTerms.cpp
  Signature.cpp
  Stream.cpp
  TapeReader.cpp
  Target.cpp
  TypedMachine.cpp
  USES Abstract Formats Simulate Transform
  EMBED ${bases})

file(STRINGS Designs.def designs REGEX "^LAMTM_DESIGN")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Designs.def)
list(TRANSFORM designs REPLACE ".*\\((.*)\\)" "\\1")
foreach(design ${designs})
  add_subdirectory(${design})
  # The registry lists the designs, and each of them uses the interface.
  target_link_libraries(lamtmTarget PRIVATE lamtm${design})
endforeach()
