lamtm_library(Variant
  OneTape.cpp
  Search.cpp
  SideBySide.cpp
  VariantMachine.cpp)
