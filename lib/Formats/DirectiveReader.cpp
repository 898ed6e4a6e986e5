//===- DirectiveReader.cpp - Reading %! lines -----------------------------===//

#include "Formats/Cursor.h"
#include "Formats/Escapes.h"
#include "Formats/Importer.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

struct DirectiveReader::Directive {
  StringRef Key;
  bool (DirectiveReader::*Read)(StringRef &Value);
  bool Repeats = false;
};

/// Whether only a comment, if anything, is left of a directive's \p Value.
static bool isUsedUp(StringRef &Value) {
  Value = Value.ltrim(Spaces);
  return Value.empty() || Value.front() == '%';
}

// state ::= '@' (name-character | escape)+
std::optional<std::string> DirectiveReader::takeState(StringRef &Value) {
  Value = Value.ltrim(Spaces);
  Value.consume_front("@");
  StringRef Name = Value.take_while([](char C) {
    return isStateCharacter(C) || !llvm::isASCII(C) ||
           StringRef("&#;").count(C);
  });
  if (Name.empty()) {
    In.error(Value, "expected a state, such as @1");
    return std::nullopt;
  }
  Value = Value.drop_front(Name.size());
  return unescape(Name);
}

std::optional<char32_t> DirectiveReader::takeSymbol(StringRef &Value) {
  std::optional<char32_t> Symbol = takeQuotedSymbol(Value);
  if (!Symbol)
    In.error(Value,
             "expected one character between single quotes, such as '_'");
  return Symbol;
}

// string ::= '"' character* '"', to the last quote of the line
std::optional<StringRef> DirectiveReader::takeString(StringRef &Value) {
  Value = Value.ltrim(Spaces);
  for (StringRef Open : {"\"", "“", "”", "„"}) {
    StringRef Rest = Value;
    if (!Rest.consume_front(Open))
      continue;
    for (StringRef Close : {"\"", "”", "“"})
      if (size_t End = Rest.rfind(Close); End != StringRef::npos) {
        Value = Rest.drop_front(End + Close.size());
        return Rest.take_front(End);
      }
  }
  In.error(Value, "expected text between double quotes");
  return std::nullopt;
}

template <auto Field> bool DirectiveReader::readState(StringRef &Value) {
  return (In.Setup.*Field = takeState(Value)).has_value();
}

template <auto Field> bool DirectiveReader::readNumber(StringRef &Value) {
  // Cell numbers are added to each other, and a run moves on from there.
  constexpr int64_t FarthestCell = 1'000'000'000'000'000'000;
  StringRef Word = Value.take_until([](char C) { return C == '%'; }).rtrim();
  Value = Value.drop_front(Word.size());
  auto &Number = In.Setup.*Field;
  bool Fits =
      !Word.drop_front(Word.take_front() == "+").getAsInteger(10, Number);
  if constexpr (std::is_signed_v<std::remove_reference_t<decltype(Number)>>) {
    if (Fits && Number >= -FarthestCell && Number <= FarthestCell)
      return true;
    In.error(Word, "expected a cell's number, between -10^18 and 10^18");
  } else {
    if (Fits)
      return true;
    In.error(Word, "expected a number of steps, from 0 to 2^64 - 1");
  }
  return false;
}

bool DirectiveReader::readVersion(StringRef &Value) {
  StringRef Word = takeWord(Value);
  if (Word == std::to_string(DirectivesVersion))
    return true;
  if (Word.empty() || !llvm::isDigit(Word.front()) || Word.front() == '0')
    In.error(Word, "expected the format's version, {}", DirectivesVersion);
  else
    In.refuse(Word,
              "this file is in format {}, which is newer than format {}, the "
              "last that this lamtm reads; update lamtm",
              Word, DirectivesVersion);
  return false;
}

bool DirectiveReader::readBlank(StringRef &Value) {
  return (In.Setup.Blank = takeSymbol(Value)).has_value();
}

bool DirectiveReader::readTape(StringRef &Value) {
  std::optional<StringRef> Text = takeString(Value);
  if (!Text)
    return false;
  if (!In.Setup.Tape)
    In.Setup.Tape.emplace();
  *In.Setup.Tape +=
      Home == DirectiveHome::TMFile ? Text->str() : unescape(*Text);
  return true;
}

// accept ::= (state ','?)*
bool DirectiveReader::readAccepting(StringRef &Value) {
  In.giveVerdicts();
  while (!isUsedUp(Value)) {
    std::optional<std::string> State = takeState(Value);
    if (!State)
      return false;
    In.Setup.Accepting->push_back(*State);
    Value.consume_front(",");
  }
  return true;
}

// renamed ::= (state | symbol) 'from' string
bool DirectiveReader::readRenamed(StringRef &Value) {
  std::optional<std::string> State;
  std::optional<char32_t> Symbol;
  if (Value.take_front() == "@")
    State = takeState(Value);
  else
    Symbol = takeSymbol(Value);
  if (!State && !Symbol)
    return false;
  if (StringRef Word = takeWord(Value); Word != "from") {
    In.error(Word, "expected 'from' and the original in double quotes");
    return false;
  }
  std::optional<StringRef> Original = takeString(Value);
  if (!Original)
    return false;
  if (State)
    In.Setup.OriginalStates[*State] = unescape(*Original);
  else if (std::optional<char32_t> C = onlyCharacter(unescape(*Original)))
    In.Setup.OriginalSymbols[*Symbol] = *C;
  else
    In.error(*Original, "a symbol is one character");
  return true;
}

bool DirectiveReader::readAnnotationKeys(StringRef &Value) {
  while (!isUsedUp(Value))
    AnnotationKeys.insert(unescape(takeWord(Value)));
  return true;
}

const DirectiveReader::Directive DirectiveReader::Builtins[] = {
    {"lamtm", &DirectiveReader::readVersion},
    {"start", &DirectiveReader::readState<&Preamble::Start>},
    {"blank", &DirectiveReader::readBlank},
    {"tape", &DirectiveReader::readTape, /*Repeats=*/true},
    {"head", &DirectiveReader::readNumber<&Preamble::Head>},
    {"accept", &DirectiveReader::readAccepting, /*Repeats=*/true},
    {"steps", &DirectiveReader::readNumber<&Preamble::Steps>},
    {"first-cell", &DirectiveReader::readNumber<&Preamble::FirstCell>},
    {"restart", &DirectiveReader::readState<&Preamble::Restart>},
    {"halted", &DirectiveReader::readState<&Preamble::HaltedIn>},
    {"renamed", &DirectiveReader::readRenamed, /*Repeats=*/true},
    {"annotations", &DirectiveReader::readAnnotationKeys, /*Repeats=*/true},
};

bool DirectiveReader::isAnnotationKey(StringRef Key) {
  auto HasKey = [&](const Directive &D) { return D.Key == Key; };
  return !Key.empty() && llvm::isAlpha(Key.front()) &&
         llvm::all_of(Key, isStateCharacter) && llvm::none_of(Builtins, HasKey);
}

/// Whether \p Key is \p Builtin but for case, one letter, or their order.
static bool isSlipFor(StringRef Key, StringRef Builtin) {
  std::string Lower = Key.lower();
  return Builtin.edit_distance(Lower, /*AllowReplacements=*/true,
                               /*MaxEditDistance=*/2) <= 1 ||
         std::is_permutation(Lower.begin(), Lower.end(), Builtin.begin(),
                             Builtin.end());
}

/// A key that `annotations` has not declared is most likely a mistake.
void DirectiveReader::readAnnotation(StringRef Key, StringRef Value) {
  std::string Plain = unescape(Key);
  if (AnnotationKeys.insert(Plain).second) {
    for (const Directive &D : Builtins)
      if (isSlipFor(Key, D.Key))
        return In.error(Key, "unknown directive '{}'; did you mean '{}'?", Key,
                        D.Key);
    In.warning(Key, "unknown directive '{}' has no effect on the machine", Key);
  }
  if (isAnnotationKey(Plain))
    In.Setup.Annotations.push_back(
        {Plain, unescape(Value), In.file().slice(Value)});
}

bool DirectiveReader::isRepeated(StringRef Key, StringRef Value) {
  auto [First, IsNew] = Seen.try_emplace(Key, Value);
  if (!IsNew && First->second != Value)
    In.conflict(Value, First->second,
                fmt::format("'{}' is given twice, with different values", Key));
  return !IsNew;
}

// directive ::= '%!' key value comment?
void DirectiveReader::read(StringRef Text) {
  Text = Text.trim(Spaces);
  // In an XML comment, a dash after a dash is escaped.
  StringRef Rest = Text;
  do
    Rest = Rest.drop_while(isStateCharacter);
  while (Rest.consume_front("&#45;"));
  StringRef Key = Text.drop_back(Rest.size());
  // A row of exclamation marks is only a comment.
  if (Key.empty() || !llvm::isAlpha(Key.front()))
    return;
  StringRef Value = Rest.ltrim(Spaces);
  const Directive *D = llvm::find_if(
      Builtins, [&](const Directive &Known) { return Known.Key == Key; });
  if (D == std::end(Builtins))
    return readAnnotation(Key, Value);
  if (!D->Repeats && isRepeated(Key, Value))
    return;
  if ((this->*D->Read)(Value) && !isUsedUp(Value))
    In.error(Value, "unexpected text after the value of '{}'", Key);
}

void lamtm::readDirectivesInComments(Importer &In, StringRef Marker) {
  DirectiveReader Directives(In, DirectiveHome::Comment);
  for (StringRef Text = In.text(); !Text.empty() && !In.gaveUp();) {
    StringRef Line = takeLine(Text).ltrim(Spaces);
    if (!Line.consume_front(Marker))
      continue;
    Line = Line.ltrim(Spaces);
    if (Line.consume_front("%!"))
      Directives.read(Line);
  }
}
