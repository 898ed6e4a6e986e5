lamtm_library(Abstract
  Abstraction.cpp
  Annealer.cpp
  Brackets.cpp
  Constants.cpp
  Definitions.cpp
  Expand.cpp
  FlatTerm.cpp
  Functions.cpp
  Inline.cpp
  Kiselyov.cpp
  Lets.cpp
  Lift.cpp
  Link.cpp
  LinkSides.cpp
  Numerals.cpp
  Shrink.cpp
  USES Reduce)
