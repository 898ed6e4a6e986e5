lamtm_library(Driver
  Compiler.cpp
  Emit.cpp
  Filter.cpp
  Input.cpp
  Lines.cpp
  MachineFile.cpp
  PlayerPage.cpp
  USES Draw EmitC
  EMBED Filter.lam)
