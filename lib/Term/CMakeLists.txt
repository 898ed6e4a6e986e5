lamtm_library(Term
  Measures.cpp
  PrefixBuilder.cpp
  Random.cpp
  Term.cpp
  Variables.cpp)
