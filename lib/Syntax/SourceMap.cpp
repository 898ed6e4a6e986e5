//===- SourceMap.cpp - Where terms were written ---------------------------===//
//
// A step knows only the names in a term. Its brackets, and a `\` before it, are
// found in the text when the term is asked for.
//
//===----------------------------------------------------------------------===//

#include "Syntax/SourceMap.h"
#include "Syntax/Parser.h"

using namespace lamtm;

/// The shortest text that holds both. Either may be empty.
static StringRef spanning(StringRef A, StringRef B) {
  if (A.empty() || B.empty())
    return A.empty() ? B : A;
  const char *Begin = std::min(A.begin(), B.begin());
  return {Begin, size_t(std::max(A.end(), B.end()) - Begin)};
}

/// Takes a character from \p Text, or a whole comment or string.
static char takeMark(StringRef &Text) {
  char First = Text.front();
  size_t Length = 1;
  if (Text.take_front(2) == "--")
    Length = Text.find('\n');
  else if (First == '"')
    for (; Length < Text.size() && Text[Length++] != '"';)
      Length += Text[Length - 1] == '\\';
  Text = Text.substr(Length);
  return First;
}

/// \p Words, widened within \p Whole to the brackets that match its own.
static StringRef withPunctuation(StringRef Words, StringRef Whole) {
  auto Nesting = [](char C) {
    return (C == '(' || C == '[') - (C == ')' || C == ']');
  };
  int Depth = 0, Unopened = 0;
  StringRef After(Words.begin(), Whole.end() - Words.begin());
  while (!After.empty() && (After.begin() < Words.end() || Depth > -Unopened)) {
    Depth += Nesting(takeMark(After));
    Unopened = std::max(Unopened, -Depth);
  }
  StringRef Before(Whole.begin(), Words.begin() - Whole.begin());
  for (; Unopened && !Before.empty(); Before = Before.drop_back())
    Unopened -= Nesting(Before.back());
  if (StringRef Trimmed = Before.rtrim(' ');
      Trimmed.consume_back("\\") || Trimmed.consume_back("λ") ||
      Trimmed.consume_back("let") || Trimmed.consume_back("if"))
    Before = Trimmed;
  return {Before.end(), size_t(After.begin() - Before.end())};
}

StringRef Passage::text() const {
  StringRef Text = withPunctuation(Words, File.text());
  StringRef After(Text.end(), File.text().end() - Text.end());
  StringRef Closers = After.take_front(After.find_first_not_of(" )]")).rtrim();
  StringRef Before(File.text().begin(), Text.begin() - File.text().begin());
  StringRef Openers = Before.drop_front(Before.rtrim("(").size());
  return spanning(spanning(Openers, Text), Closers);
}

StringRef Passage::textOf(Term Part) const {
  StringRef Found = Parts.lookup(Part);
  return Found.empty() ? Found : withPunctuation(Found, text());
}

const Passage *SourceMap::find(StringRef Name, Term Body) const {
  auto Found = Passages.find({Name, Body});
  return Found == Passages.end() ? nullptr : &Found->second;
}

void SourceMap::Recorder::close(StringRef Name) {
  Open.Name = Name;
  Passage Next{Open.File};
  if (!Open.Words.empty())
    Map->Passages.try_emplace({Name, Top}, std::move(Open));
  Open = std::move(Next);
}

void SourceMap::Recorder::follow(const ParseStep &Step, ArrayRef<Term> Stack) {
  if (!Map)
    return;
  // The parser makes up some names, such as those of a list's binders.
  auto Written = [&](StringRef Text) {
    StringRef Whole = Open.File.text();
    std::less<> Precedes;
    return Precedes(Text.begin(), Whole.begin()) ||
                   Precedes(Whole.end(), Text.end())
               ? StringRef()
               : Text;
  };
  StringRef Own = Written(Step.Text);
  bool EndsBinder =
      Step.Kind == StepKind::EndLambda || Step.Kind == StepKind::EndLet;
  if (EndsBinder)
    Own = Written(Parsed.Binders[Step.Binder].Name);
  Open.Words = spanning(Open.Words, Own);

  // A term that leaves the stack is part of the one below, unless it is named.
  bool IsNamed =
      Step.Kind == StepKind::Define || Step.Kind == StepKind::EndValue;
  bool Changes = EndsBinder || Words.size() != Stack.size();
  while (Words.size() > Stack.size())
    Own = spanning(Own, Words.pop_back_val());
  Words.resize(Stack.size());
  if (Changes && !IsNamed) {
    Top = Stack.back();
    Words.back() = spanning(Words.back(), Own);
    Open.Parts.try_emplace(Top->nameless(), Words.back());
  }
  // A local function that calls itself has become `Y (\name. value)`.
  if (Step.Kind == StepKind::EndValue && !Changes && Stack.back() != Top &&
      Parsed.Binders[Step.Binder].IsRecursive)
    Open.Parts.try_emplace(
        Stack.back()->argument()->nameless(),
        spanning(Written(Parsed.Binders[Step.Binder].Name), Words.back()));
  if (Step.Kind == StepKind::Define)
    close(Step.Text);
  else if (&Step == &Parsed.Steps.back())
    close("main");
}
