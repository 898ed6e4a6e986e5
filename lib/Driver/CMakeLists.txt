lamtm_library(Driver
  Compiler.cpp
  Emit.cpp
  Filter.cpp
  Input.cpp
  Lines.cpp
  MachineFile.cpp
  PlayerPage.cpp
  EMBED Filter.lam)
