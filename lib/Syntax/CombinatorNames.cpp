//===- CombinatorNames.cpp - Combinators and atoms by name ----------------===//

#include "Syntax/CombinatorNames.h"
#include "Support/Text.h"
#include "Syntax/Values.h"

using namespace lamtm;

static bool isCapital(char32_t C) {
  return (C >= 'A' && C <= 'Z') || isIotaSign(C);
}

StringRef lamtm::takeCombinatorName(Scanner &In) {
  StringRef Start = In.takeName();
  while (!Start.empty() && In.consume("*"))
    In.takeName();
  return In.since(Start);
}

bool lamtm::isAtomName(StringRef Name) {
  if (!isName(Name))
    return false;
  char32_t First = takeCharacter(Name);
  return !isCapital(First) && First != '\'' && (First < '0' || First > '9');
}

CombinatorNames::CombinatorNames(TermContext &Ctx, const ReadOptions &Options)
    : Ctx(Ctx), Open(Options.Open) {
  for (const Combinator *C : Options.Combinators) {
    Users[C->Name] = Ctx.constant(*C);
    Longest = std::max(Longest, countCharacters(C->Name));
  }
}

Term CombinatorNames::find(StringRef Text) const {
  std::string Name = plainName(Text);
  Term Found = Users.lookup(Name);
  return Found ? Found : Ctx.standard(Name);
}

Term CombinatorNames::takeLongest(Scanner &In) const {
  Term Found = nullptr;
  Scanner Ahead = In;
  StringRef Start = In.rest();
  for (size_t Length = 0; Length != Longest; ++Length) {
    if (!isNameCharacter(Ahead.peek()) && Ahead.peek() != '*')
      break;
    Ahead.takeOne();
    if (Term Longer = find(Ahead.since(Start))) {
      Found = Longer;
      In = Ahead;
    }
  }
  return Found;
}

Expected<Term> CombinatorNames::takeFromRun(Scanner &In) const {
  if (!isNameCharacter(In.peek()))
    return In.expected("a combinator, a lower-case name or a bracket");
  // A user's name in lower case, such as `isK`, may hold a capital.
  Scanner Ahead = In;
  if (Term Known = takeLongest(Ahead);
      Known && (isCapital(In.peek()) || !isNameCharacter(Ahead.peek()))) {
    In = Ahead;
    return Known;
  }
  StringRef Start = In.takeOne();
  while (isNameCharacter(In.peek())) {
    if (Ahead = In;
        isAtomName(Start) && isCapital(In.peek()) && takeLongest(Ahead))
      break;
    In.takeOne();
  }
  return resolve(In.file(), In.since(Start));
}

Expected<Term> CombinatorNames::resolve(const SourceFile &File,
                                        StringRef Word) const {
  if (Term Known = find(Word))
    return Known;
  std::string Name = plainName(Word);
  if (Open || isAtomName(Name))
    return Ctx.atom(Name);
  std::vector<StringRef> Candidates;
  for (const auto &Entry : Users)
    Candidates.push_back(Entry.first());
  llvm::sort(Candidates);
  std::string Hint = didYouMean(Name, Candidates);
  if (Hint.empty())
    Hint = "; the standard ones are S K I B C W R T S' B* C' ι, and an atom "
           "starts in lower case";
  return File.errorAt(Word, "unknown combinator '{}'{}", Word, Hint);
}

bool lamtm::readsBackAsAtom(TermContext &Ctx, Term T) {
  if (!T->isAtom())
    return false;
  SourceFile File = cantFail(SourceFile::fromBytes("", T->name()));
  Scanner In(File);
  Expected<Term> Read = CombinatorNames(Ctx, {.Open = true}).takeFromRun(In);
  return !llvm::errorToBool(Read.takeError()) && In.rest().empty() &&
         (*Read)->isAtom();
}

Term lamtm::findAbbreviation(const Scope &Names, StringRef Name) {
  Term Value = Names.lookup(plainName(Name));
  return Value && !Value->isReference() ? Value : nullptr;
}

std::string lamtm::showRule(TermContext &Ctx, const Combinator &C,
                            ArrayRef<std::string> Parameters) {
  Term Function = C.Body;
  if (C.Arity == 0)
    return fmt::format("{} = {}", C.Name, showTerm(Function));
  for (unsigned I = C.Arity; I--;)
    Function = Ctx.lambda(Function, !Parameters.empty() ? Parameters[I]
                                    : C.Arity <= 3 ? std::string(1, "xyz"[I])
                                                   : fmt::format("x{}", I + 1));
  std::string Text = showTerm(Function);
  auto [Binders, Body] = StringRef(Text).drop_front().split(". ");
  return fmt::format("{} {} = {}", C.Name, Binders, Body);
}
