lamtm_library(Stats
  MachineStats.cpp
  Table.cpp
  TermStats.cpp)
