//===- Tests.cpp - Checking a machine against a table ---------------------===//

#include "Run/Tests.h"
#include "Run/Bench.h"
#include "Run/TestFile.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

static std::string onOneLine(StringRef Text) {
  return Text.empty() ? "\"\"" : llvm::join(llvm::split(Text, '\n'), "\\n");
}

/// Whether \p Expects is the result, as far as a cell of a table can hold that.
static bool isResult(StringRef Expects, const Trial &Got) {
  StringRef Result = Got.Result;
  if (Expects == Result || Expects == onOneLine(Result.trim()) ||
      Expects == Result.trim())
    return true;
  if (!Got.IsValue)
    return false;
  // A spreadsheet may write TRUE for true, and 1,000.00 for 1000.
  if (Result == "true" || Result == "false")
    return Expects.equals_insensitive(Result);
  auto [Whole, Fraction] = Expects.split('.');
  if (uint64_t Number;
      !Result.getAsInteger(10, Number) && Result == std::to_string(Number))
    return (Whole == Result || Whole == withCommas(Number)) &&
           Fraction.ltrim('0').empty();
  // A value may be followed by its other readings, as in `0  -- false, nil`.
  return Expects == onOneLine(Result) || Expects == Result.split("  -- ").first;
}

namespace {
/// One test, and what came of it.
struct TestReport {
  const TestCase &Test;
  Trial Got;

  bool expectsState() const { return Test.Expects->starts_with('@'); }
  /// Nothing for a result that is only printed.
  std::optional<bool> passed() const;
  /// What came of the test, in the terms of what it expects.
  std::string describe() const;
  void print(size_t InputWidth, raw_ostream &OS) const;
  void printAsJSON(raw_ostream &OS) const;
};
} // namespace

std::optional<bool> TestReport::passed() const {
  if (!Got.Failure.empty())
    return false;
  if (!Test.Expects)
    return std::nullopt;
  if (Test.verdict() && Got.Accepted)
    return Test.verdict() == Got.Accepted;
  return *Test.Expects == "@" + Got.State || isResult(*Test.Expects, Got);
}

std::string TestReport::describe() const {
  StringRef Verdict = Got.Accepted == true ? "accept" : "reject";
  std::string Text = onOneLine(Got.Result);
  if (!Test.Expects)
    return Got.Accepted ? fmt::format("{}  {}", Verdict, Text) : Text;
  if (Test.verdict() && Got.Accepted)
    return Verdict.str();
  if (isResult(*Test.Expects, Got))
    return Text;
  if (Test.verdict())
    return Text + " and no verdict";
  return expectsState() ? "@" + Got.State : Text;
}

void TestReport::print(size_t InputWidth, raw_ostream &OS) const {
  std::optional<bool> Passed = passed();
  std::string Text = Got.Failure;
  if (Text.empty())
    Text = fmt::format(
        "{}{}  ({})", describe(),
        Passed == false ? ", but expected " + onOneLine(*Test.Expects) : "",
        countOf(Got.Run->End.Steps, "step"));
  StringRef Label = !Passed ? "" : *Passed ? "pass" : "FAIL";
  printTo(OS, "{:4}  {:{}}  {}\n", Label, onOneLine(Test.Input), InputWidth,
          Text);
}

void TestReport::printAsJSON(raw_ostream &OS) const {
  printJSONObject(OS, [&](JSONWriter &JSON) {
    JSON.attribute("line", Test.Line);
    JSON.attribute("input", Test.Input);
    JSON.attribute("expected", Test.Expects);
    JSON.attribute("passed", passed());
    bool AtLimit = Got.Run && !Got.Run->How.halted();
    JSON.attribute("status", Got.Failure.empty() ? "halted"
                             : AtLimit           ? "limit"
                                                 : "error");
    JSON.attribute("result", Got.Result);
    if (Got.Accepted)
      JSON.attribute("accepted", *Got.Accepted);
    if (Got.Run) {
      JSON.attribute("state", Got.State);
      JSON.attribute("steps", Got.Run->End.Steps);
      JSON.attribute("cells", Got.Run->How.Cells);
      writeProof(*Got.Run, JSON);
    }
    if (!Got.Failure.empty())
      JSON.attribute("error", Got.Failure);
  });
}

static RunOptions optionsForEach(const TestOptions &Options) {
  constexpr double TestSeconds = 5;
  constexpr uint64_t TestCells = 10'000'000;
  RunOptions Each{.Engine = Options.Engine,
                  .Limits = Options.Limits,
                  .WantsOnlyResult = true};
  if (!Each.Limits.MaxSteps && !Each.Limits.Seconds)
    Each.Limits.Seconds = TestSeconds;
  Each.Limits.MaxCells = Each.Limits.MaxCells.value_or(TestCells);
  return Each;
}

Error lamtm::runTests(Input *In, const Compiler &C, const SourceFile &Table,
                      const TestOptions &Options, raw_ostream &OS) {
  Bench Subject(In, C, optionsForEach(Options), Options.Decode);
  if (Error E = Subject.load())
    return E;
  Expected<std::vector<TestCase>> Tests =
      readTests(Table, [&](char32_t Cell) { return Subject.isSymbol(Cell); });
  if (!Tests)
    return Tests.takeError();
  if (Error E = Subject.prepare(Tests->front().Input))
    return E;
  if (llvm::any_of(*Tests, [](const TestCase &T) { return T.verdict(); }))
    Subject.guessVerdicts();

  constexpr size_t WidestColumn = 32;
  size_t Width = 0;
  for (TestCase &Test : *Tests) {
    if (size_t Own = countCharacters(onOneLine(Test.Input));
        Own <= WidestColumn)
      Width = std::max(Width, Own);
    if (Test.Expects == "" && !Subject.mayPrintNothing())
      Test.Expects.reset();
  }

  InterruptScope StopAllTests;
  uint64_t Done = 0, Passed = 0, Failed = 0;
  for (const TestCase &Test : *Tests) {
    TestReport Report{Test};
    if (Error E = Subject.run(Test.Input).moveInto(Report.Got))
      return E;
    if (interrupted())
      return limitReached("interrupted after {}", countOf(Done, "test"));
    Options.Json ? Report.printAsJSON(OS) : Report.print(Width, OS);
    OS.flush();
    ++Done;
    Passed += Report.passed() == true;
    Failed += Report.passed() == false;
  }
  printTo(llvm::errs(), "{} passed, {} failed\n", Passed, Failed);
  return Failed ? fail(ExitStatus::Mismatch, "") : Error::success();
}
