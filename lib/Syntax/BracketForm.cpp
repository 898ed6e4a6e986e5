//===- BracketForm.cpp - Ruby's calls and procs: -> x { S[K][x] } ---------===//

#include "Syntax/Builders.h"
#include "Syntax/CombinatorNames.h"
#include "Syntax/Forms.h"
#include "Syntax/LambdaPrinter.h"
#include "Syntax/Writing.h"

using namespace lamtm;

namespace {
class BracketReader {
public:
  BracketReader(Scope &Names, const SourceFile &File)
      : Names(Names), Known(Names.context(), Names.options()), In(File),
        Builder(Names.context(), File) {}

  Expected<Term> readFile();

private:
  StringRef takeDefinedName();
  Expected<Term> readTerm();
  Error readStart();
  Error readProc();
  Error readCallOrEnd();
  Expected<Term> resolve(StringRef Word);

  Scope &Names;
  CombinatorNames Known;
  Scanner In;
  InfixBuilder Builder;
  /// For each name, the depths at which it is bound, the innermost last.
  StringMap<SmallVector<unsigned, 1>> Bound;
  SmallVector<StringRef> Parameters;
};
} // namespace

Expected<Term> BracketReader::resolve(StringRef Word) {
  auto Found = Bound.find(plainName(Word));
  if (Found != Bound.end() && !Found->second.empty())
    return Names.context().variable(Builder.depth() - 1 - Found->second.back());
  if (Term Defined = findAbbreviation(Names, Word))
    return Defined;
  return Known.resolve(In.file(), Word);
}

/// proc = "->" (name | "(" name ")") "{" term "}"
Error BracketReader::readProc() {
  auto Consume = [&](StringRef Text) {
    return In.skipSpace() && In.consume(Text);
  };
  bool InParentheses = Consume("(");
  In.skipSpace();
  StringRef Parameter = In.takeName();
  if (Parameter.empty())
    return In.expected("a name to bind");
  if (InParentheses && !Consume(")"))
    return In.expected("')'");
  if (!In.skipSpace() || In.peek() != '{')
    return In.expected("'{'");
  Builder.open(In.takeOne());
  Bound[plainName(Parameter)].push_back(Builder.depth());
  Parameters.push_back(Parameter);
  Builder.beginLambda(Parameter);
  return Error::success();
}

/// start = name | proc | "(" term ")"
Error BracketReader::readStart() {
  if (In.consumeArrow())
    return readProc();
  if (In.peek() == '(') {
    Builder.open(In.takeOne());
    return Error::success();
  }
  StringRef Word = takeCombinatorName(In);
  return Word.empty() ? In.expected("a name or '->'")
                      : Builder.add(resolve(Word));
}

Error BracketReader::readCallOrEnd() {
  char32_t C = In.peek();
  if (C == '[') {
    Builder.open(In.takeOne());
    return Error::success();
  }
  if (C != ']' && C != '}' && C != ')')
    return In.expected("'[' or a closing bracket");
  if (Error E = Builder.close(In.takeOne()))
    return E;
  if (C == '}')
    Bound[plainName(Parameters.pop_back_val())].pop_back();
  return Error::success();
}

/// term = start {"[" term "]"}
Expected<Term> BracketReader::readTerm() {
  while (In.skipSpace() &&
         (!Builder.hasTerm() || Builder.isNested() || In.peek() == '[')) {
    if (Error E = Builder.checkSize(In.rest()))
      return E;
    if (Error E = Builder.hasTerm() ? readCallOrEnd() : readStart())
      return E;
  }
  if (!Builder.hasTerm())
    return In.expected("a term");
  return Builder.finish(In.rest());
}

/// Reads `name =` if that comes next, and gives the name.
StringRef BracketReader::takeDefinedName() {
  Scanner Ahead = In;
  StringRef Name = Ahead.takeName();
  if (Name.empty() || !Ahead.skipSpace() || !Ahead.consume("="))
    return "";
  In = Ahead;
  return Name;
}

/// file = {name "=" term [";"]} [term]
Expected<Term> BracketReader::readFile() {
  while (In.skipSpace()) {
    StringRef Name = takeDefinedName();
    Expected<Term> Value = readTerm();
    if (!Value)
      return Value;
    if (Name.empty()) {
      if (In.skipSpace())
        return In.expected("'[' or the end of the text");
      return Value;
    }
    Names.define(plainName(Name), *Value);
    In.consume(";");
  }
  return nullptr;
}

Expected<Term> lamtm::readBracket(Scope &Names, const SourceFile &File) {
  return BracketReader(Names, File).readFile();
}

Error lamtm::writeBracket(TermContext &Ctx, Term T, raw_ostream &OS) {
  if (Error E = checkWritable(T, "bracket", [&](Term Part) {
        return Part->isAtom() ? !Ctx.standard(Part->name())
                              : !Part->isReference();
      }))
    return E;
  printLambda(T, OS, {LambdaStyle::Bracket});
  return Error::success();
}

/// A proc, or a combinator that is called, before anything that only source
/// text would have.
bool lamtm::looksLikeBracket(const SourceFile &File) {
  bool HasCall = false;
  for (Scanner In(File, Comments::Source); In.skipSpace();) {
    if (In.peek() == '{')
      return In.since(File.text()).contains("->") ||
             In.since(File.text()).contains("→");
    StringRef Word = takeCombinatorName(In);
    if (isAllDigits(Word))
      return false;
    if (!Word.empty())
      HasCall |= In.peek() == '[' && !isAtomName(Word);
    else if (!In.consumeArrow() && !StringRef("[]()=").contains(In.takeOne()))
      return false;
  }
  return HasCall;
}
