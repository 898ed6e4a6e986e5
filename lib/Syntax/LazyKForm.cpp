//===- LazyKForm.cpp - Combinators, Unlambda, Iota and Jot, mixed ---------===//

#include "Syntax/Forms.h"
#include "Syntax/Scanner.h"
#include "Syntax/Writing.h"

using namespace lamtm;

namespace {
class LazyKReader {
public:
  LazyKReader(TermContext &Ctx, const SourceFile &File) : Ctx(Ctx), In(File) {}

  Expected<Term> read();

private:
  /// The whole text, a `(`, or a prefix mark that still lacks an operand.
  struct Opening {
    const char *Mark;
    Term Contents = nullptr;

    bool is(char Sign) const { return Mark && *Mark == Sign; }
    bool isPrefix() const { return is('`') || is('*'); }
  };

  Error readToken();
  Error readJotRun();
  void add(Term T);
  Error unfinished() const;
  Error checkSize() const {
    return checkReadSize(In.file(), In.rest().take_front(0),
                         Ctx.size() - NodesAtStart + Openings.size());
  }

  TermContext &Ctx;
  Scanner In;
  const Term Iota = Ctx.standard("ι");
  const size_t NodesAtStart = Ctx.size();
  std::vector<Opening> Openings = {{nullptr}};
};
} // namespace

void LazyKReader::add(Term T) {
  for (; Openings.back().isPrefix() && Openings.back().Contents;
       Openings.pop_back())
    T = Ctx.apply(Openings.back().Contents, T);
  Term &Contents = Openings.back().Contents;
  Contents = Contents ? Ctx.apply(Contents, T) : T;
}

Error LazyKReader::unfinished() const {
  StringRef Mark(Openings.back().Mark, 1);
  return withNote(
      In.expected(Mark == "(" ? "')'" : "a term"),
      {fmt::format("to go with this '{}'", Mark), In.file().placeOf(Mark)});
}

/// Neither space nor a comment ends a run.
Error LazyKReader::readJotRun() {
  Term Run = Ctx.I;
  while (In.skipSpace() && (In.peek() == '0' || In.peek() == '1')) {
    if (Error E = checkSize())
      return E;
    Run = appendJotBit(Ctx, Run, In.take(1) == "1");
  }
  add(Run);
  return Error::success();
}

Error LazyKReader::readToken() {
  switch (In.rest().front()) {
  case '`':
  case '*':
  case '(':
    Openings.push_back({In.rest().data()});
    break;
  case ')': {
    Opening Closed = Openings.back();
    if (!Closed.is('('))
      return Closed.Mark ? unfinished()
                         : In.file().errorAt(In.here(), "unmatched ')'");
    Openings.pop_back();
    add(Closed.Contents ? Closed.Contents : Ctx.I);
    break;
  }
  case 's':
  case 'S':
    add(Ctx.S);
    break;
  case 'k':
  case 'K':
    add(Ctx.K);
    break;
  case 'i':
    add(Openings.back().is('*') ? Iota : Ctx.I);
    break;
  case 'I':
    add(Ctx.I);
    break;
  case '0':
  case '1':
    return readJotRun();
  default:
    return In.expected("S, K, I, a parenthesis, '`', '*' or a bit");
  }
  In.take(1);
  return Error::success();
}

/// terms = {term}, applied to the left, or I if there is none
/// term  = "S" | "K" | "I" | "(" terms ")" | ("`" | "*") term term | jot
Expected<Term> LazyKReader::read() {
  while (In.skipSpace()) {
    if (Error E = checkSize())
      return E;
    if (Error E = readToken())
      return E;
  }
  if (Openings.size() > 1)
    return unfinished();
  return Openings.back().Contents ? Openings.back().Contents : Ctx.I;
}

Expected<Term> lamtm::readLazyK(Scope &Names, const SourceFile &File) {
  return LazyKReader(Names.context(), File).read();
}

Error lamtm::writeLazyK(TermContext &Ctx, Term T, raw_ostream &OS) {
  if (Error E = checkWritable(T, "lazyk", [&](Term Leaf) {
        return Leaf == Ctx.S || Leaf == Ctx.K || Leaf == Ctx.I;
      }))
    return E;
  printCombinators(T, OS);
  return Error::success();
}

/// A prefix mark together with another style. One style alone has its own form.
bool lamtm::looksLikeLazyK(const SourceFile &File) {
  Scanner In(File);
  if (!In.skipSpace())
    return false;
  char First = In.rest().front();
  bool HasMark = false, IsMixed = First != '`' && First != '*';
  for (; In.skipSpace(); In.take(1)) {
    char C = In.rest().front();
    HasMark |= C == '`' || C == '*';
    if (StringRef("`*()01").contains(C))
      IsMixed |= C != First;
    else if (!StringRef("skiSKI").contains(C))
      return false;
  }
  if (!HasMark || !IsMixed)
    return false;
  // `10 * 10` is arithmetic.
  TermContext Ctx;
  return File.text().find_first_of("`skiSKI") != StringRef::npos ||
         !llvm::errorToBool(LazyKReader(Ctx, File).read().takeError());
}
