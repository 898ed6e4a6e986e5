lamtm_library(Verify
  Checker.cpp
  Findings.cpp
  Survey.cpp
  TermSeries.cpp)
