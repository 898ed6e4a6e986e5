//===- Help.cpp - The help and the man page -------------------------------===//
//
// Both are laid out from the same text and the commands' own tables of options,
// so neither can fall behind the program.
//
//===----------------------------------------------------------------------===//

#include "Help.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

static constexpr StringRef ProgramUsage =
    "COMMAND [FILE | - | -e TEXT] [options]";

static constexpr StringRef ProgramSummary =
    "Compile lambda calculus to Turing machines, run them, and check them";

static constexpr StringRef ProgramExamples = R"(  lamtm run -e 'fact 4'
  lamtm run --machine=classic --from=ski -e SKII --trace
  lamtm compile -e add --input=nat,nat -o add.tm
  lamtm run add.tm --tape=111011
)";

/// Each row is a label and its meaning.
using HelpTable = std::initializer_list<std::pair<StringRef, StringRef>>;

static const HelpTable ProgramOptions = {
    {"-h, --help", "Print this help, or after a command its options"},
    {"--version", "Print the version"},
    {"--generate=KIND", "Print the man page (man) or completion (bash or zsh)"},
};

static const HelpTable ExitStatuses = {
    {"0", "done"},
    {"1", "a comparison failed, or the result is not of the type asked for"},
    {"2", "bad usage or bad input"},
    {"3", "a limit was reached, or the term provably loops"},
    {"4", "a machine that should reduce a term got stuck"},
};

static const HelpTable EnvironmentVariables = {
    {"CC", "The C compiler for --emit=exe and --engine=native"},
    {"LAMTM_HISTORY", "Where the REPL keeps its history (default "
                      "~/.lamtm_history; empty for nowhere)"},
    {"LAMTM_VECTOR", "avx2 or portable: use no wider vector instructions"},
    {"LAMTM_WITHOUT",
     "Methods that the fast engine is not to use, such as shifts,blocks"},
    {"NO_COLOR", "Turns colour off"},
};

//===----------------------------------------------------------------------===//
// --help
//===----------------------------------------------------------------------===//

/// Where the description starts in \p Row, if that is an indented row of a
/// table.
static size_t hangingIndent(StringRef Row) {
  size_t Label = Row.find_first_not_of(' ');
  if (Label == 0 || Label == StringRef::npos)
    return 0;
  size_t Description = Row.find_first_not_of(' ', Row.find(' ', Label));
  return Description == StringRef::npos ? Label : Description;
}

void lamtm::printHelpEntry(raw_ostream &OS, StringRef Label, StringRef Text,
                           size_t Column) {
  constexpr size_t PageWidth = 80;
  std::string Line = fmt::format("  {} ", Label);
  if (countCharacters(Line) >= Column)
    OS << StringRef(std::exchange(Line, "")).rtrim() << '\n';
  for (StringRef Row : llvm::split(Text, '\n')) {
    size_t Hanging = Column + hangingIndent(Row);
    for (size_t Start = Column; !Row.empty(); Start = Hanging) {
      size_t End = Row.size();
      if (Start + End > PageWidth)
        End = std::min(End, Row.rfind(' ', PageWidth - Start + 1));
      printTo(OS, "{:{}}{}\n", std::exchange(Line, ""), Start,
              Row.take_front(End));
      Row = Row.substr(End + 1);
    }
  }
}

void lamtm::printOverview(raw_ostream &OS) {
  printTo(OS, "usage: lamtm {}\n\n{}.\n\nCommands:\n", ProgramUsage,
          ProgramSummary);
  for (const CommandInfo *Info : Commands)
    printHelpEntry(OS, Info->Name, Info->Summary, 12);
  OS << "\nOptions:\n";
  for (auto [Synopsis, Help] : ProgramOptions)
    printHelpEntry(OS, Synopsis, Help, 20);
  OS << "\nExamples:\n" << ProgramExamples << "\nExit status:\n";
  for (auto [Status, Meaning] : ExitStatuses)
    printHelpEntry(OS, Status, Meaning, 5);
  OS << "\n'lamtm COMMAND --help' lists its options.\n";
}

void lamtm::printHelp(raw_ostream &OS, const CommandInfo &Info) {
  OS << "usage: lamtm " << Info.Name << ' ' << Info.Usage << "\n\n"
     << Info.Description;
  DeclaredCommand Declared(Info);
  StringRef Section;
  for (const CommandLine::Option &O : Declared.Line.options()) {
    if (std::exchange(Section, O.Section) != O.Section)
      printTo(OS, "\n{}:\n", Section);
    printHelpEntry(OS, O.synopsis(), O.Help, 24);
  }
  OS << "\nExamples:\n" << Info.Examples;
}

//===----------------------------------------------------------------------===//
// The man page
//===----------------------------------------------------------------------===//

/// \p Text as roff prints it unchanged, so that commands can be copied.
static std::string escapeRoff(StringRef Text) {
  std::string Roff;
  while (!Text.empty()) {
    char32_t C = takeCharacter(Text);
    if (C == '-')
      Roff += "\\-";
    else if (C == '\'')
      Roff += "\\(aq";
    else if (C == '\\')
      Roff += "\\e";
    else if (C == '.' && (Roff.empty() || Roff.back() == '\n'))
      Roff += "\\&.";
    else if (C > '~')
      Roff += fmt::format("\\[u{:04X}]", static_cast<uint32_t>(C));
    else
      Roff += static_cast<char>(C);
  }
  return Roff;
}

/// Only the first line of \p Text is filled: any others are a table.
static void printManualEntry(raw_ostream &OS, StringRef Label, StringRef Text) {
  auto [First, Rest] = Text.split('\n');
  printTo(OS, ".TP\n\\fB{}\\fR\n{}\n", escapeRoff(Label), escapeRoff(First));
  if (!Rest.empty())
    printTo(OS, ".nf\n{}\n.fi\n", escapeRoff(Rest));
}

static void printManualTable(raw_ostream &OS, StringRef Title, HelpTable Rows) {
  printTo(OS, ".SH {}\n", Title);
  for (auto [Label, Text] : Rows)
    printManualEntry(OS, Label, Text);
}

static void printManualCommand(raw_ostream &OS, const CommandInfo &Info) {
  printTo(OS, ".SH LAMTM {}\n.B lamtm {}\n{}\n.PP\n{}", Info.Name.upper(),
          StringRef(Info.Name), escapeRoff(Info.Usage),
          escapeRoff(Info.Description));
  DeclaredCommand Declared(Info);
  StringRef Section;
  for (const CommandLine::Option &O : Declared.Line.options()) {
    if (std::exchange(Section, O.Section) != O.Section)
      printTo(OS, ".SS {}\n", escapeRoff(Section));
    printManualEntry(OS, O.synopsis(), O.Help);
  }
  printTo(OS, ".SS Examples\n.nf\n{}.fi\n", escapeRoff(Info.Examples));
}

void lamtm::printManual(raw_ostream &OS) {
  // There is no date, so that the same source gives the same bytes.
  OS << ".TH LAMTM 1 \"\" \"lamtm " LAMTM_VERSION "\"\n.nh\n.ad l\n";
  printTo(OS, ".SH NAME\nlamtm \\- {}\n.SH SYNOPSIS\n.B lamtm\n{}\n",
          escapeRoff(ProgramSummary), escapeRoff(ProgramUsage));
  OS << ".SH COMMANDS\n";
  for (const CommandInfo *Info : Commands)
    printManualEntry(OS, Info->Name, Info->Summary);
  printManualTable(OS, "OPTIONS", ProgramOptions);
  printTo(OS, ".SH EXAMPLES\n.nf\n{}.fi\n", escapeRoff(ProgramExamples));
  for (const CommandInfo *Info : Commands)
    printManualCommand(OS, *Info);
  printManualTable(OS, "EXIT STATUS", ExitStatuses);
  printManualTable(OS, "ENVIRONMENT", EnvironmentVariables);
  printManualTable(
      OS, "FILES",
      {{"PREFIX/share/doc/lamtm", "The manual, which starts at README.md"},
       {"PREFIX/share/lamtm", "Examples, machines and the libraries' source"}});
}
