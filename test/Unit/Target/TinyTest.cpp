//===- TinyTest.cpp - The machine with the fewest states ------------------===//

#include "Driver/Compiler.h"
#include "Reduce/Reducer.h"
#include "Simulate/Engine.h"
#include "Support/Error.h"
#include "Target/Tiny/HeadReducer.h"
#include "Target/Tiny/Packing.h"
#include "Target/Tiny/PostfixBits.h"
#include "Term/Random.h"
#include "Verify/TermSeries.h"
#include "gtest/gtest.h"

using namespace lamtm;

namespace {

std::string tinyBits(Term T) { return cantFail(postfixBits(T, SIZE_MAX)); }

Compiler tinyCompiler(TermContext &Ctx, std::optional<ValueType> As) {
  CompileOptions Options;
  Options.MachineName = "tiny-packed";
  Options.As = As;
  return cantFail(Compiler::create(Ctx, Options));
}

/// The arguments that Krivine's machine enters on its way to a head normal
/// form, as a history. Unset if it enters more than \p Most.
std::optional<std::string> krivineHistory(Term T, unsigned Most) {
  struct Closure {
    Term Code = nullptr;
    std::vector<std::shared_ptr<Closure>> Bound;
  };
  Closure Now{T};
  std::vector<std::shared_ptr<Closure>> Stack;
  std::string History = tinyBits(T);
  for (;;) {
    if (Now.Code->isApplication()) {
      Stack.push_back(
          std::make_shared<Closure>(Closure{Now.Code->argument(), Now.Bound}));
      Now.Code = Now.Code->function();
    } else if (Now.Code->isLambda()) {
      Now.Bound.push_back(Stack.empty() ? nullptr : Stack.back());
      if (!Stack.empty())
        Stack.pop_back();
      Now.Code = Now.Code->body();
    } else {
      std::shared_ptr<Closure> Found = Now.Bound.rbegin()[Now.Code->index()];
      if (!Found)
        return History;
      if (Most-- == 0)
        return std::nullopt;
      Now = *Found;
      History.insert(0, tinyBits(Now.Code) + "0");
    }
  }
}

/// `verify` sees the counting reducer only on numerals. This sees every bit
/// that it writes, on any term.
TEST(Tiny, CountingReducerWritesKrivinesHistory) {
  TermContext Ctx;
  RuleBuilder B("1");
  HeadReducer Reducer(B, HaltsAt::HeadNormalForm);
  Machine M{pairHalfStates(cantFail(B.finish(Reducer.pushIndex())))};
  Engine Plain(M.Rules, EngineKind::Plain);

  unsigned Halted = 0, Looped = 0;
  auto Check = [&](Term T) {
    std::string Cells;
    for (char Bit : tinyBits(T))
      Cells.insert(0, Bit == '1' ? "11" : "1_");
    cantFail(M.setTape(Cells.substr(1)));
    M.Config.Head = Cells.size() - 2;
    std::optional<std::string> Wanted = krivineHistory(T, 200);
    // A term that loops is given too few steps to make that many lookups.
    RunResult Run =
        Plain.run(M.Config, {.MaxSteps = Wanted ? 100'000'000u : 100'000u});
    ASSERT_EQ(Run.Reason, Wanted ? StopReason::HaltMove : StopReason::StepLimit)
        << showTerm(T);
    ++(Wanted ? Halted : Looped);
    if (Wanted) {
      EXPECT_EQ(bitsOnTape(M.Config, M.Config.Head), *Wanted) << showTerm(T);
    }
  };
  TermSeries Small = TermSeries::exhaustiveLambda(23);
  for (uint64_t Number = 0; Number != Small.size(); ++Number)
    Check(Small.term(Ctx, Number));
  RandomTerms Random(Ctx, 1);
  for (unsigned Round = 0; Round != 300; ++Round)
    Check(Random.lambdaTerm(12));
  EXPECT_GT(Halted, Small.size());
  EXPECT_GT(Looped, 5u);
}

TEST(Tiny, JumpsStandForTheBits) {
  TermContext Ctx;
  RandomTerms Random(Ctx, 2);
  for (size_t Length : {2, 3, 12, 13, 40, 100, 500, 1850})
    for (unsigned PercentOnes : {0, 50, 100}) {
      std::string Bits, Read;
      while (Bits.size() != Length)
        Bits += Random.below(100) < PercentOnes ? '1' : '0';
      auto [States, Jumps] = packAsJumps(Bits);
      ASSERT_LT(Jumps.size(), States);
      EXPECT_LE(States, 10 + Length / 4);
      for (unsigned From = 0; From != Jumps.size(); ++From) {
        ASSERT_LT(Jumps[From], States);
        for (size_t Number = From + (States - Jumps[From]) + 2; Number != 1;
             Number /= 2)
          Read += Number % 2 ? '1' : '0';
      }
      EXPECT_EQ(Read, Bits);
    }
}

/// The check must be able to fail: no jump can be changed unnoticed.
TEST(Tiny, UnpackingCheckSeesEveryWrongJump) {
  TermContext Ctx;
  Compiler C = tinyCompiler(Ctx, std::nullopt);
  Term Program = makeNumeral(Ctx, 9);
  TypedMachine Good = cantFail(C.compile(Program));
  auto Status = [&](const TypedMachine &M) {
    Error E = M.design().CheckStart(C.jobFor(Program), M, {}).takeError();
    std::optional<ExitStatus> Failed;
    if (E)
      Failed = statusOf(E);
    consumeError(std::move(E));
    return Failed;
  };
  EXPECT_EQ(Status(Good), std::nullopt);

  StateID First = *Good.Rules.findState("data.0");
  StateID Second = *Good.Rules.findState("data.1");
  for (StateID Wrong = 0; Wrong != Good.Rules.numStates(); ++Wrong) {
    if (Good.Rules.phase(Wrong) != "data")
      continue;
    TypedMachine Bad = Good;
    Bad.Rules = Good.Rules.withSameSymbols();
    for (StateID State = 0; State != Good.Rules.numStates(); ++State) {
      Bad.Rules.addState(Good.Rules.name(State));
      for (Rule R : Good.Rules.rules(State)) {
        if (State == Wrong && R.Read != BlankSymbol)
          R.Next = R.Next == First ? Second : First;
        Bad.Rules.addRule(State, R);
      }
    }
    EXPECT_EQ(Status(Bad), ExitStatus::Mismatch)
        << Good.Rules.name(Wrong).str();
  }
}

/// A term that is no numeral must never be given a count.
TEST(Tiny, CountsJustTheNumerals) {
  TermContext Ctx;
  Compiler C = tinyCompiler(Ctx, ValueType{ValueKind::Nat});
  TermSeries Small = TermSeries::exhaustiveLambda(17);
  unsigned Numerals = 0;
  for (uint64_t Number = 0; Number != Small.size(); ++Number) {
    Term T = Small.term(Ctx, Number);
    Machine M = cantFail(C.compile(T));
    std::optional<uint64_t> Count;
    if (Engine(M.Rules, EngineKind::Plain)
            .run(M.Config, {.MaxSteps = 100'000})
            .halted())
      Count = countTallies(bitsOnTape(M.Config, M.Config.Head));
    EXPECT_EQ(Count, asNumeral(cantFail(betaNormalForm(Ctx, T))))
        << showTerm(T);
    Numerals += Count.has_value();
  }
  EXPECT_GT(Numerals, 10u);
}

} // namespace
