find_package(pugixml REQUIRED)
set(pugixml pugixml::pugixml)
if(LAMTM_PREFER_STATIC AND TARGET pugixml::static)
  set(pugixml pugixml::static)
endif()

# Debian's libyaml comes with no CMake package.
find_library(YAML_LIBRARY yaml REQUIRED)
find_path(YAML_INCLUDE_DIR yaml.h REQUIRED)

lamtm_library(Formats
  Assemble.cpp
  BBChallenge.cpp
  Cursor.cpp
  DirectiveReader.cpp
  Escapes.cpp
  Export.cpp
  Importer.cpp
  JflapReader.cpp
  JflapVariables.cpp
  JflapWriter.cpp
  MachineFormat.cpp
  Morphett.cpp
  NQL.cpp
  Preamble.cpp
  QuintupleReader.cpp
  QuintupleWriter.cpp
  Spelling.cpp
  StateNames.cpp
  TuringMachineIOReader.cpp
  TuringMachineIOWriter.cpp
  Ugarte.cpp
  Unread.cpp
  Yaml.cpp
  YamlValues.cpp
  LINK ${pugixml} ${YAML_LIBRARY})
target_include_directories(lamtmFormatsNeeds SYSTEM INTERFACE ${YAML_INCLUDE_DIR})
