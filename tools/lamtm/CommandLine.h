//===- CommandLine.h - Options and their values -----------------*- C++ -*-===//
//
// llvm::cl is not used, because it takes any argument that starts with `@` for
// a response file, as a tape often does, and prints its own errors. getopt_long
// does the parsing.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TOOL_COMMANDLINE_H
#define LAMTM_TOOL_COMMANDLINE_H

#include "Support/Error.h"
#include "Support/Text.h"
#include <functional>

namespace lamtm {

/// The options of one command. A name of one letter is written `-o`, and any
/// other `--name`. What an option sets must outlive parse().
class CommandLine {
public:
  using Handler = std::function<Error(StringRef Value)>;

  struct Option {
    std::string Name;
    char Letter;
    StringRef ValueName;
    std::string Help;
    StringRef Section;
    Handler Handle;
    /// The values that a shell should offer.
    std::vector<StringRef> Choices;
    bool TakesFile;

    /// `--name`, or `-x` if it has no other.
    std::string spelling() const;
    std::string synopsis() const;
    /// As in getopt's `has_arg`.
    int takesValue() const;
  };

  /// Starts a group of options in the help.
  void section(StringRef Title) { Section = Title; }

  /// An option without a value.
  void flag(StringRef Name, std::string Help, bool &Set);

  /// An option with a value, which the help calls \p ValueName. In square
  /// brackets it may be left out, and is then empty.
  void option(StringRef Name, StringRef ValueName, std::string Help,
              Handler Handle);

  /// An option whose value \p Parse turns into an Expected, to be stored.
  template <typename T, typename ParseFn>
  void option(StringRef Name, StringRef ValueName, std::string Help, T &Set,
              ParseFn Parse) {
    option(Name, ValueName, std::move(Help),
           [&Set, Parse](StringRef Text) -> Error {
             auto Value = Parse(Text);
             if (!Value)
               return Value.takeError();
             Set = std::move(*Value);
             return Error::success();
           });
    if constexpr (requires { Parse.Names; })
      offer(Parse.Names);
  }

  /// Has a shell offer \p Values for the last option. The names of a oneOf or a
  /// nameIn are offered anyway, and so are files for a value called FILE.
  void offer(ArrayRef<StringRef> Values) {
    llvm::append_range(Options.back().Choices, Values);
  }
  void offerFiles() { Options.back().TakesFile = true; }

  /// Gives the last option a one-letter name too.
  void alias(char Letter) { Options.back().Letter = Letter; }

  /// Takes the arguments that are not options. Without this they are errors.
  void operands(Handler Handle) { HandleOperand = std::move(Handle); }

  /// \p Arguments starts with the command's name.
  Error parse(ArrayRef<char *> Arguments) const;

  ArrayRef<Option> options() const { return Options; }

private:
  Error unknownOption(StringRef Argument) const;

  std::vector<Option> Options;
  StringRef Section;
  Handler HandleOperand;
};

/// \name Parsers of values
/// @{
Expected<std::string> parseText(StringRef Text);
/// Text that is not empty.
Expected<std::string> parsePath(StringRef Text);
/// `1000`, `1,000`, `1_000`, `1e11` or `2.5e8`.
Expected<uint64_t> parseCount(StringRef Text);
Expected<uint64_t> parsePositiveCount(StringRef Text);
/// `10`, `0.5s`, `250ms`, `5m` or `2h`.
Expected<double> parseSeconds(StringRef Text);
/// A parser of a few names. It gives the name itself as a string, or else the
/// enumerator in the name's position.
template <typename T> struct ChoiceParser {
  Expected<T> operator()(StringRef Text) const {
    Expected<size_t> Position = parseChoice(Text, Names);
    if (!Position)
      return Position.takeError();
    if constexpr (std::is_enum_v<T>)
      return static_cast<T>(*Position);
    else
      return Text.str();
  }

  std::vector<StringRef> Names;
};

template <typename Enum>
ChoiceParser<Enum> oneOf(std::vector<StringRef> Names) {
  return {std::move(Names)};
}

inline ChoiceParser<std::string> nameIn(std::vector<StringRef> Names) {
  return {std::move(Names)};
}
/// @}

} // namespace lamtm

#endif // LAMTM_TOOL_COMMANDLINE_H
