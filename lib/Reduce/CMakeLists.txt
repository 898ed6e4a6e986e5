lamtm_library(Reduce
  CodeTable.cpp
  Eta.cpp
  Evaluator.cpp
  Filter.cpp
  Heap.cpp
  LazyReducer.cpp
  LoopWatch.cpp
  Meter.cpp
  Quoter.cpp
  Reducer.cpp
  Rewriter.cpp
  Workspace.cpp)

# The evaluator copies a few words at a time, each just after it was written.
# Vector code has to wait for those writes, and is slower.
target_compile_options(lamtmReduceNeeds INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-fno-tree-vectorize>)
