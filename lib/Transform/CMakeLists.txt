lamtm_library(Transform
  Arrivals.cpp
  Binary.cpp
  BinaryTape.cpp
  BlankTape.cpp
  FoldStates.cpp
  MachineToLambda.cpp
  SpellInBits.cpp)
