lamtm_library(Machine
  Machine.cpp
  Measures.cpp
  Minimize.cpp
  RuleBuilder.cpp
  Rulebook.cpp)
