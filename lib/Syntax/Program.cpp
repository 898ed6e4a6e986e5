//===- Program.cpp - Source text and the names it may use -----------------===//

#include "Syntax/Program.h"
#include "Syntax/Modules.h"
#include "Syntax/Notation.h"

using namespace lamtm;

Scope::Scope(TermContext &Ctx, ReadOptions Options)
    : Shared(std::make_shared<Modules>(Ctx, std::move(Options))) {}

Scope Scope::within(const Scope &Outer) { return {Outer.Shared, &Outer}; }

TermContext &Scope::context() const { return Shared->Ctx; }

const ReadOptions &Scope::options() const { return Shared->Options; }

Term Scope::lookup(StringRef Name) const {
  for (const Scope *Level = this; Level; Level = Level->Outer)
    if (Term Value = Level->Own.lookup(Name))
      return Value;
  return Shared->predefined().lookup(Name);
}

void Scope::define(StringRef Name, Term Value) {
  assert(Value->isClosed());
  Own[Name] = Value;
}

void Scope::adopt(const Scope &Inner) {
  for (const auto &Entry : Inner.Own)
    define(Entry.first(), Entry.second);
}

Error Scope::warn(Message Warning) const {
  if (options().WarningsAreErrors)
    return llvm::make_error<Failure>(ExitStatus::BadInput, std::move(Warning));
  lamtm::warn(Warning, *options().Remarks);
  return Error::success();
}

static std::vector<StringRef>
sortedKeys(ArrayRef<const StringMap<Term> *> Maps) {
  std::vector<StringRef> Keys;
  for (const StringMap<Term> *Map : Maps)
    for (const auto &Entry : *Map)
      Keys.push_back(Entry.first());
  llvm::sort(Keys);
  Keys.erase(std::unique(Keys.begin(), Keys.end()), Keys.end());
  return Keys;
}

std::vector<StringRef> Scope::names() const {
  SmallVector<const StringMap<Term> *> Maps = {&Shared->predefined(),
                                               &Shared->usual()};
  for (const Scope *Level = this; Level; Level = Level->Outer)
    Maps.push_back(&Level->Own);
  return sortedKeys(Maps);
}

std::vector<StringRef> Scope::ownNames() const { return sortedKeys(&Own); }

Expected<Term> lamtm::parseProgram(const Scope &Names, const SourceFile &File) {
  return notations().front().parse(Names, File);
}
