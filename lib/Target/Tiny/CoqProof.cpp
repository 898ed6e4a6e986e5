//===- CoqProof.cpp - A tiny machine, with a proof about it ---------------===//

#include "Target/Tiny/CoqProof.h"
#include "Formats/MachineFormat.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Target/Tiny/HeadReducer.h"
#include "Target/Tiny/PostfixBits.h"
#include "Target/Tiny/Start.h"
#include "Term/Traversal.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles TinyFiles;
} // namespace lamtm

/// Coq unpacks 1,900 bits in 7 seconds, so these take it about ten minutes.
static constexpr uint64_t MostBitsCheckedSoon = 10'000;
/// The file that comes before the claim.
static constexpr llvm::StringLiteral Trusted = "Definitions.v";

namespace {
/// What the proof is told of the table.
struct TableShape {
  size_t States;
  /// The number of the state in which the reducer starts.
  size_t Entry;
  /// How many steps the machine takes to get there.
  uint64_t Setup = 0;
};
} // namespace

/// Copies one of our Coq files, less its imports of the others.
static void copySource(StringRef Text, raw_ostream &OS) {
  for (StringRef Line : llvm::split(Text, '\n'))
    if (!std::string_view(Line).starts_with("From Tiny "))
      OS << Line << '\n';
}

/// Spells each line of \p NQL as a row, with a number for each state's name.
static TableShape writeTable(StringRef NQL, raw_ostream &OS) {
  std::vector<SmallVector<StringRef, 8>> Rows;
  StringMap<size_t> Numbers;
  for (StringRef Line : llvm::split(NQL.rtrim(), '\n')) {
    Line.split(Rows.emplace_back(), ' ');
    Numbers[Rows.back().front()] = Rows.size() - 1;
  }
  Numbers["HALT"] = Rows.size();

  printTo(OS,
          "(** These are the rules that --emit=nql writes, in the same order. "
          "HALT is {}. *)\nDefinition rules : table := [\n",
          Rows.size());
  for (ArrayRef<StringRef> Row : Rows) {
    auto Rule = [&](size_t Word) {
      return fmt::format("(_{}, {}, {:3})", Row[Word], Row[Word + 1],
                         Numbers.lookup(Row[Word + 2]));
    };
    // A name from a stored file must not be able to end the comment.
    std::string Name = Row.front().str();
    std::erase_if(Name, [](char C) { return C == '*' || C == '"'; });
    size_t Number = Numbers.lookup(Row.front());
    printTo(OS, "  ({}, {}){} (* {} {} *)\n", Rule(2), Rule(5),
            Number + 1 == Rows.size() ? ' ' : ';', Number, Name);
  }
  OS << "]%N.\n\n";
  return {Rows.size(), Numbers.lookup(HeadReducer::EntryName)};
}

static void writeTerm(StringRef Name, Term Root, raw_ostream &OS) {
  constexpr size_t Width = 80;
  printTo(OS, "Definition {} : term :=\n", Name);
  std::string Line = " ";
  auto Open = [&](Term Part) {
    if (Line.size() > Width) {
      OS << Line << '\n';
      Line = " ";
    }
    Line += Part->isVariable() ? fmt::format(" (Var {}", Part->index())
            : Part->isLambda() ? " (Lam"
                               : " (App";
    return false;
  };
  postOrder(Root, Open, [&](Term) { Line += ')'; });
  OS << Line << ".\n\n";
}

static void writeProof(StringRef Claim, StringRef Script, raw_ostream &OS) {
  printTo(OS,
          "Definition claim : Prop :=\n{}\n\n"
          "(** Nothing below this line need be trusted. *)\n\n",
          Claim);
  for (const EmbeddedFile &File : TinyFiles)
    if (std::string_view(File.Name).ends_with(".v") && File.Name != Trusted)
      copySource(File.Text, OS);
  printTo(OS,
          "(** * This machine *)\n\n"
          "Theorem claim_holds : claim.\nProof.\n{}\nQed.\n\n"
          "Print Assumptions claim_holds.\n",
          Script);
}

static void proveHalting(Term Program, bool Weak, TableShape Table,
                         raw_ostream &OS) {
  writeTerm("program", Program, OS);
  writeProof(
      fmt::format("  length rules = {} /\\\n"
                  "  (halts rules <-> has {}head_normal_form program).",
                  Table.States, Weak ? "weak_" : ""),
      fmt::format("  split; [reflexivity|].\n"
                  "  apply (halts_iff_form {} rules {} {}). by_computation.",
                  Weak, Table.Entry, Table.Setup),
      OS);
}

static void proveCounting(Term WithTally, TableShape Table, raw_ostream &OS) {
  writeTerm("program", WithTally->function(), OS);
  OS << "(** The machine applies the program to this identity function. *)\n";
  writeTerm("tally", WithTally->argument(), OS);
  writeProof(
      fmt::format(
          "  length rules = {} /\\\n"
          "  (halts rules <-> has head_normal_form (App program tally)) /\\\n"
          "  (forall n, beta_equal program (numeral n) ->\n"
          "             exists steps, n <= steps /\\ halts_in rules steps).",
          Table.States),
      fmt::format("  split; [reflexivity|].\n"
                  "  apply (counts_numeral rules {} {}); [by_computation | "
                  "reflexivity].",
                  Table.Entry, Table.Setup),
      OS);
}

Error lamtm::writeTinyProof(TermContext &Ctx, const TypedMachine &M,
                            raw_ostream &OS) {
  if (M.Config.Steps || M.Config.State != M.Rules.Start ||
      !tapeText(M.Rules, M.Config).empty())
    return badInput("a proof is about a whole run from a blank tape, so it "
                    "cannot start from a checkpoint or from --tape");
  std::string NQL;
  llvm::raw_string_ostream NQLStream(NQL);
  if (Error E = writeMachine(M, *findMachineFormat("nql"), NQLStream,
                             [](StringRef) {}))
    return E;

  if (uint64_t Bits = M.reader().anatomy().ProgramBits;
      Bits > MostBitsCheckedSoon)
    warn(fmt::format(
        "the program has {} bits, so this proof may take long to write, and "
        "far longer to check: both times grow with the cube of that",
        withCommas(Bits)));
  Expected<TinyStart> Start = runToReducer(M);
  if (!Start)
    return Start.takeError();
  std::optional<Goal> Form = M.reader().haltsAt();
  Term Program = termOfPostfixBits(Ctx, Start->Bits);
  if (!Program || !Program->isClosed() || (!Form && !Program->isApplication()))
    return badInput(
        "this tiny machine does not write a program and enter '{}', "
        "so there is no proof for it; compile it again",
        HeadReducer::EntryName);

  OS << "(** A Turing machine from lamtm, and a proof of when it halts.\n\n"
        "    Check it with Coq 8.16: coqc FILE.v. That must succeed, and "
        "print\n"
        "    \"Closed under the global context\", which means that nothing is "
        "assumed. *)\n\n";
  copySource(*findEmbedded(TinyFiles, Trusted), OS);
  OS << "(** * The machine, its term, and the claim *)\n\n";
  TableShape Table = writeTable(NQL, OS);
  Table.Setup = Start->Steps;
  if (Form)
    proveHalting(Program, Form == Goal::WeakHeadNormalForm, Table, OS);
  else
    proveCounting(Program, Table, OS);
  return Error::success();
}
