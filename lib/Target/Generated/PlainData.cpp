//===- PlainData.cpp - Terms that join a program to plain data ------------===//

#include "Target/Generated/PlainData.h"

using namespace lamtm;

static Term defineConstant(TermContext &Ctx, StringRef Name, unsigned Arity,
                           Term Body) {
  Combinator &C = Ctx.newCombinator(Name, Arity);
  C.Body = Body;
  return Ctx.constant(C);
}

Readout::Readout(TermContext &Ctx, Answer Result) {
  // A probe is a combinator without a rule, so no user's atom can equal one.
  auto AddProbe = [&](StringRef Name, unsigned NumArguments,
                      std::optional<char> Digit) {
    Probes.push_back(
        {defineConstant(Ctx, Name, 0, nullptr), NumArguments, Digit});
    return Probes.back().Leaf;
  };

  if (Result == Answer::Nat) {
    Arguments = {AddProbe("Tally", 1, '1'), AddProbe("End", 0, std::nullopt)};
  } else if (Result == Answer::Bool) {
    Arguments = {AddProbe("Yes", 0, '1'), AddProbe("No", 0, '0')};
  } else if (Result == Answer::Bits) {
    // `cons h t Read End` gives `Read h t End`, and `nil Read End` gives End:
    //   Read h t e = Each e (h Zero One) (t Read End)
    // The tail comes last, so nothing is left pending while it is read.
    Term Zero = AddProbe("Zero", 0, '0'), One = AddProbe("One", 0, '1');
    Term End = AddProbe("End", 0, std::nullopt);
    Term Each = AddProbe("Each", 3, std::nullopt);
    Combinator &Read = Ctx.newCombinator("Read", 3);
    Arguments = {Ctx.constant(Read), End};
    Read.Body = Ctx.apply(Each, {Ctx.variable(0),
                                 Ctx.apply(Ctx.variable(2), {Zero, One}),
                                 Ctx.apply(Ctx.variable(1), Arguments)});
  }
}

InputConstructors::InputConstructors(TermContext &Ctx, InputKind Kind) {
  Term X = Ctx.variable(2), Y = Ctx.variable(1), Z = Ctx.variable(0);
  End = defineConstant(Ctx, "Nil", 2, Z);
  if (Kind == InputKind::Nat) {
    // Succ n f x = f (n f x)
    One = defineConstant(Ctx, "Succ", 3, Ctx.apply(Y, Ctx.apply(X, {Y, Z})));
    return;
  }
  // Bit0 t z = z true t, and Bit1 t z = z false t.
  Term True = defineConstant(Ctx, "True", 2, Y), False = End;
  Zero = defineConstant(Ctx, "Bit0", 2, Ctx.apply(Z, {True, Y}));
  One = defineConstant(Ctx, "Bit1", 2, Ctx.apply(Z, {False, Y}));
}
