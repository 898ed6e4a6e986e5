//===- PostfixBits.cpp - Terms and histories on the tiny tape -------------===//

#include "Target/Tiny/PostfixBits.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Term/Traversal.h"

using namespace lamtm;

Expected<std::string> lamtm::postfixBits(Term T, size_t MostBits) {
  std::string Bits;
  postOrder(
      T, [&](Term) { return Bits.size() > MostBits; },
      [&](Term Part) {
        if (Part->isVariable())
          Bits.append(Part->index() + 1, '1').push_back('0');
        else
          Bits += Part->isLambda() ? "00" : "01";
      });
  if (Bits.size() > MostBits)
    return withNote(limitReached("the program has more than the {} bits that "
                                 "'tiny' can hold",
                                 withCommas(MostBits)),
                    {"--machine=super --blank-tape --binary holds more"});
  return Bits;
}

Term lamtm::termOfPostfixBits(TermContext &Ctx, StringRef Bits) {
  SmallVector<Term> Open;
  while (!Bits.empty()) {
    size_t Ones = Bits.find('0');
    if (Ones && Ones != StringRef::npos) {
      Open.push_back(Ctx.variable(Ones - 1));
      Bits = Bits.drop_front(Ones + 1);
    } else if (!Open.empty() && Bits.consume_front("00")) {
      Open.back() = Ctx.lambda(Open.back());
    } else if (Open.size() >= 2 && Bits.consume_front("01")) {
      Term Argument = Open.pop_back_val();
      Open.back() = Ctx.apply(Open.back(), Argument);
    } else {
      return nullptr;
    }
  }
  return Open.size() == 1 ? Open.front() : nullptr;
}

Term lamtm::withTally(TermContext &Ctx, Term Numeral) {
  TermSet Arguments;
  forEachSubterm(Numeral, [&](Term Part) {
    if (Part->isApplication())
      Arguments.insert(Part->argument()->nameless());
  });
  Term Identity = Ctx.lambda(Ctx.variable(0)), Tally = Identity;
  while (!Arguments.insert(Tally))
    Tally = Ctx.apply(Tally, Identity);
  return Ctx.apply(Numeral, Tally);
}

std::string lamtm::bitsOnTape(const Configuration &Tape, int64_t LastCell) {
  int64_t Cell = Tape.FirstCell + int64_t(Tape.Cells.size());
  while (Cell >= Tape.FirstCell && Tape.at(Cell) == BlankSymbol)
    --Cell;
  std::string Bits;
  for (; Cell >= LastCell; Cell -= 2)
    Bits += Tape.at(Cell) == BlankSymbol ? '0' : '1';
  return Bits;
}

namespace {
/// One term of a history.
struct HistoryEntry {
  StringRef Bits;
  /// From the head variable outwards: the arguments, and "" for each lambda.
  SmallVector<StringRef> Spine;
};
} // namespace

/// Takes the newest term, and the joint after it, off \p History.
static std::optional<HistoryEntry> takeEntry(StringRef &History) {
  HistoryEntry Entry;
  StringRef Rest = History;
  const char *Argument = nullptr;
  size_t Open = 0;
  while (!Rest.empty() && !(Open == 1 && Rest.take_front(2) == "01")) {
    const char *Token = Rest.data();
    if (Rest.front() == '1') {
      Rest = Rest.ltrim('1');
      if (!Rest.consume_front("0"))
        return std::nullopt;
      if (++Open == 2)
        Argument = Token;
    } else if (Open && Rest.consume_front("00")) {
      if (Open == 1)
        Entry.Spine.emplace_back();
    } else if (Open && Rest.consume_front("01")) {
      if (--Open == 1)
        Entry.Spine.emplace_back(Argument, Token - Argument);
    } else {
      return std::nullopt;
    }
  }
  if (Open != 1)
    return std::nullopt;
  Entry.Bits = History.drop_back(Rest.size());
  History = Rest.substr(1);
  return Entry;
}

/// A numeral gives the tally exactly one argument each time, and ends on its
/// own second parameter, with none. So it is enough to count the arguments that
/// are waiting, among them one for that parameter.
std::optional<uint64_t> lamtm::countTallies(StringRef History) {
  std::vector<HistoryEntry> Entries;
  while (!History.empty()) {
    std::optional<HistoryEntry> Entry = takeEntry(History);
    if (!Entry)
      return std::nullopt;
    Entries.push_back(std::move(*Entry));
  }
  if (Entries.empty() || Entries.back().Spine.empty())
    return std::nullopt;

  StringRef Tally = Entries.back().Spine.back();
  uint64_t Count = 0, Waiting = 1;
  for (const HistoryEntry &Entry : llvm::reverse(Entries)) {
    if (Entry.Bits == Tally) {
      if (Waiting != 1)
        return std::nullopt;
      ++Count;
    }
    for (StringRef Argument : llvm::reverse(Entry.Spine)) {
      if (!Argument.empty())
        ++Waiting;
      else if (Waiting-- == 0)
        return std::nullopt;
    }
  }
  return Waiting ? std::nullopt : std::optional(Count);
}
