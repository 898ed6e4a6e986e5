lamtm_library(Run
  Bench.cpp
  Diagnosis.cpp
  Output.cpp
  Progress.cpp
  Reference.cpp
  Run.cpp
  TestFile.cpp
  Tests.cpp
  Trace.cpp
  VariantRun.cpp
  USES Driver)
