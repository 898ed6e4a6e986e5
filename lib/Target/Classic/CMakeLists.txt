lamtm_library(Classic
  Classic.cpp
  ClassicTape.cpp
  ClassicTarget.cpp
  EMBED Answer.c)
