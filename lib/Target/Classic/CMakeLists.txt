lamtm_library(Classic
  Classic.cpp
  ClassicTape.cpp
  ClassicTarget.cpp
  USES Target
  EMBED Answer.c)
