//===- Terms.h - The terms that a runner reads from its tape ------*- C -*-===//

#ifndef LAMTM_EMITC_RUNNER_TERMS_H
#define LAMTM_EMITC_RUNNER_TERMS_H

#include "Arguments.h"

void *withRoomFor(void *Items, size_t Count, size_t ItemSize) {
  // An array that has shrunk asks again for the room that it has.
  enum { LeastRoom = 256 };
  bool IsFull = Count >= LeastRoom && !(Count & (Count - 1));
  if (Items && !IsFull)
    return Items;
  return resize(Items, (IsFull ? 2 * Count : LeastRoom) * ItemSize);
}

/// By TermID.
static struct TermParts *Terms;
static TermID NumTerms;

struct TermParts partsOf(TermID T) {
  return T ? Terms[T - 1] : (struct TermParts){NULL, 0, 0, 0, 0, false};
}

static TermID addTerm(struct TermParts Parts) {
  if (NumTerms == UINT32_MAX)
    fail(ExitLimit, "the result is too large to decode");
  Terms = withRoomFor(Terms, NumTerms, sizeof *Terms);
  Terms[NumTerms] = Parts;
  return ++NumTerms;
}

static bool isVariable(TermID T, uint32_t Index) {
  struct TermParts P = partsOf(T);
  return !P.Function && !P.Body && P.Free == Index + 1;
}

static TermID underTwoLambdas(TermID T) {
  return partsOf(partsOf(T).Body).Body;
}

/// 1 for true, 0 for false, and otherwise -1.
static int asTruth(TermID T) {
  TermID Chosen = underTwoLambdas(T);
  return isVariable(Chosen, 1) ? 1 : isVariable(Chosen, 0) ? 0 : -1;
}

/// -1 unless \p T is `\f x. f (f ... x)`.
static int64_t asNumeral(TermID T) {
  int64_t Number = 0;
  for (T = underTwoLambdas(T); isVariable(partsOf(T).Function, 1); ++Number)
    T = partsOf(T).Argument;
  return isVariable(T, 0) ? Number : -1;
}

/// Of the list cell `\z. z head tail`. Nil has neither.
static TermID headOf(TermID T) {
  return partsOf(partsOf(partsOf(T).Body).Function).Argument;
}
static TermID tailOf(TermID T) { return partsOf(partsOf(T).Body).Argument; }

TermID makeLeaf(const char *Name) {
  return addTerm((struct TermParts){.Name = Name});
}

TermID makeVariable(uint32_t Index) {
  return addTerm((struct TermParts){.Free = Index + 1});
}

TermID makeApplication(TermID Function, TermID Argument) {
  uint32_t Left = partsOf(Function).Free, Right = partsOf(Argument).Free;
  return addTerm((struct TermParts){.Function = Function,
                                    .Argument = Argument,
                                    .Free = Left > Right ? Left : Right});
}

TermID makeLambda(TermID Body) {
  uint32_t Free = partsOf(Body).Free;
  TermID T = addTerm((struct TermParts){.Body = Body, .Free = Free - !!Free});
  bool IsCell = isVariable(partsOf(partsOf(Body).Function).Function, 0) &&
                !partsOf(headOf(T)).Free;
  Terms[T - 1].IsList = IsCell ? partsOf(tailOf(T)).IsList : !asTruth(T);
  return T;
}

#endif // LAMTM_EMITC_RUNNER_TERMS_H
