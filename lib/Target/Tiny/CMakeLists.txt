# In the order in which they are joined, so each follows those that it imports.
set(proof
  Definitions Substitution Confluence Standardization Evaluation
  Runs Rules History Marks Tokens Copy Walks Reducer
  Simulator Embedding Theorems)
list(TRANSFORM proof REPLACE ".+" "Proof/\\0.v")

lamtm_library(Tiny
  BitRules.cpp
  CoqProof.cpp
  HeadReducer.cpp
  Packing.cpp
  PostfixBits.cpp
  Start.cpp
  TinyTarget.cpp
  Unpacker.cpp
  EMBED Answer.c ${proof})
