//===- CommandLine.cpp - Options and their values -------------------------===//

#include "CommandLine.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include <getopt.h>

using namespace lamtm;

//===----------------------------------------------------------------------===//
// Options
//===----------------------------------------------------------------------===//

void CommandLine::option(StringRef Name, StringRef ValueName, std::string Help,
                         Handler Handle) {
  bool IsLetter = Name.size() == 1;
  Options.push_back({IsLetter ? "" : Name.str(),
                     IsLetter ? Name[0] : '\0',
                     ValueName,
                     std::move(Help),
                     Section,
                     std::move(Handle),
                     {},
                     ValueName.contains("FILE")});
}

void CommandLine::flag(StringRef Name, std::string Help, bool &Set) {
  option(Name, "", std::move(Help), [&Set](StringRef) {
    Set = true;
    return Error::success();
  });
}

int CommandLine::Option::takesValue() const {
  if (ValueName.empty())
    return no_argument;
  return ValueName.front() == '[' ? optional_argument : required_argument;
}

std::string CommandLine::Option::spelling() const {
  return Name.empty() ? std::string{'-', Letter} : "--" + Name;
}

std::string CommandLine::Option::synopsis() const {
  std::string Text = spelling();
  if (Letter && !Name.empty())
    Text = fmt::format("-{}, {}", Letter, Text);
  if (takesValue() == no_argument)
    return Text;
  if (takesValue() == optional_argument)
    return fmt::format("{}[={}", Text, ValueName.drop_front());
  // A value in lower case is the only one that there is, as in -Os.
  StringRef Gap = !Name.empty()                    ? "="
                  : ValueName.lower() == ValueName ? ""
                                                   : " ";
  return fmt::format("{}{}{}", Text, Gap, ValueName);
}

Error CommandLine::unknownOption(StringRef Argument) const {
  std::vector<std::string> Spellings;
  for (const Option &O : Options)
    Spellings.push_back(O.spelling());
  std::vector<StringRef> Known(Spellings.begin(), Spellings.end());
  StringRef Name = Argument.split('=').first;
  // The dashes would make any short name close to any other.
  if (Name.size() <= 2)
    return badInput("unknown option '{}'", Name);
  for (StringRef Whole : Known)
    if (Whole.take_front(Name.size()) == Name)
      return badInput("unknown option '{}'; did you mean '{}'?", Name, Whole);
  return badInput("unknown option '{}'{}", Name, didYouMean(Name, Known));
}

Error CommandLine::parse(ArrayRef<char *> Arguments) const {
  // What getopt returns for an operand, and for the first long option.
  constexpr int Operand = 1, FirstLong = 256;

  std::string Letters = "-:";
  std::vector<::option> LongOptions;
  for (const Option &O : Options) {
    if (O.Letter)
      Letters += O.Letter + std::string(O.takesValue(), ':');
    if (!O.Name.empty())
      LongOptions.push_back(
          {O.Name.c_str(), O.takesValue(), nullptr,
           static_cast<int>(&O - Options.data()) + FirstLong});
  }
  LongOptions.emplace_back();

  auto Find = [&](int Code) -> const Option * {
    if (Code >= FirstLong)
      return &Options[Code - FirstLong];
    auto Found = llvm::find_if(
        Options, [&](const Option &O) { return Code && O.Letter == Code; });
    return Found == Options.end() ? nullptr : &*Found;
  };
  auto TakeOperand = [&](StringRef Text) {
    return HandleOperand ? HandleOperand(Text)
                         : badInput("unexpected argument '{}'", Text);
  };

  int Count = Arguments.size();
  for (int Current = optind = 1; Current < Count; Current = optind) {
    int Code = getopt_long(Count, Arguments.data(), Letters.c_str(),
                           LongOptions.data(), nullptr);
    if (Code == -1)
      break;
    if (Code == Operand) {
      if (Error E = TakeOperand(optarg))
        return E;
      continue;
    }
    const Option *O = Find(Code == '?' || Code == ':' ? optopt : Code);
    // Scripts must not rely on getopt's abbreviations, which new options break.
    StringRef Written = StringRef(Arguments[Current]).split('=').first;
    if (!O || (Written.take_front(2) == "--" && Written != O->spelling()))
      return unknownOption(Written);
    if (Code == ':')
      return badInput("{} needs a value, as in {}", O->spelling(),
                      O->synopsis());
    if (Code == '?')
      return badInput("{} takes no value", O->spelling());
    if (Error E = O->Handle(optarg ? optarg : ""))
      return badInput("{}: {}", O->spelling(), toString(std::move(E)));
  }
  for (char *Text : Arguments.drop_front(optind))
    if (Error E = TakeOperand(Text))
      return E;
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

Expected<std::string> lamtm::parseText(StringRef Text) { return Text.str(); }

Expected<std::string> lamtm::parsePath(StringRef Text) {
  if (Text.empty())
    return badInput("the value is empty");
  return Text.str();
}

// count = digits ["." digits] [("e" | "E") ["+"] digits]
Expected<uint64_t> lamtm::parseCount(StringRef Text) {
  std::string Plain = Text.lower();
  llvm::erase_if(Plain, [](char C) { return C == ',' || C == '_'; });
  auto [Mantissa, Power] = StringRef(Plain).split('e');
  auto [Whole, Fraction] = Mantissa.split('.');
  Fraction = Fraction.rtrim('0');
  Power.consume_front("+");
  std::string Digits = (Whole + Fraction).str();

  unsigned Exponent = 0;
  if (Whole.empty() || !llvm::all_of(Digits, llvm::isDigit) ||
      (Mantissa != Plain && Power.getAsInteger(10, Exponent)) ||
      Exponent < Fraction.size())
    return badInput("'{}' is not a whole number such as 5000 or 1e11", Text);

  // Floating point would round a count that has more than 15 digits.
  Digits.append(std::min<size_t>(Exponent - Fraction.size(), 20), '0');
  uint64_t Count;
  if (StringRef(Digits).getAsInteger(10, Count))
    return badInput("'{}' is more than the largest count, {}", Text,
                    withCommas(UINT64_MAX));
  return Count;
}

Expected<uint64_t> lamtm::parsePositiveCount(StringRef Text) {
  Expected<uint64_t> Count = parseCount(Text);
  if (Count && *Count == 0)
    return badInput("the value must be at least 1");
  return Count;
}

Expected<double> lamtm::parseSeconds(StringRef Text) {
  // A century: any longer would overflow the clock.
  constexpr double Longest = 100 * 365.0 * 24 * 3600;
  StringRef Number = Text.rtrim("mshd");
  double Unit = llvm::StringSwitch<double>(Text.substr(Number.size()))
                    .Case("ms", 0.001)
                    .Cases("", "s", 1)
                    .Case("m", 60)
                    .Case("h", 3600)
                    .Case("d", 24 * 3600)
                    .Default(0);
  double Value = 0;
  if (Number.empty() || !llvm::to_float(Number, Value) || !(Value * Unit > 0))
    return badInput("'{}' is not a time such as 10, 0.5s, 5m or 2h", Text);
  return std::min(Value * Unit, Longest);
}
