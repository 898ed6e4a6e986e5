//===- Filter.cpp - Output as it is computed, input as needed -------------===//
//
// A value is recognised by what it does with two unknowns, a and b:
//
//   bit 0        gives  a                  a list cell  gives  a head tail b
//   bit 1, nil   give   b                  a numeral    gives  a (a ... (a b))
//
// The identity gives `a b`. It ends the output too, as it does for Tromp's uni.
//
//===----------------------------------------------------------------------===//

#include "Reduce/Filter.h"
#include "Reduce/Evaluator.h"
#include "Support/Text.h"
#include "Syntax/Values.h"
#include "llvm/Support/MathExtras.h"

using namespace lamtm;

static constexpr unsigned ByteBits = 8, LazyKEnd = 256;

namespace {
class FilterReducer final : public LazyEvaluator {
public:
  FilterReducer(TermContext &Ctx, Term Program, const ReduceOptions &Options,
                const FilterOptions &Filter)
      : LazyEvaluator(Ctx, Program, Options), Filter(Filter) {}

  Expected<FilterEnd> run();

private:
  Error giveUnknowns();
  bool isFirstUnknown(Cell *Value) const {
    return isUnknown(Value, Unknowns - 2);
  }
  bool isSecondUnknown(Cell *Value) const {
    return isUnknown(Value, Unknowns - 1);
  }
  static bool isUnknown(Cell *Value, uint64_t Number) {
    Value = resolve(Value);
    return Value->kind() == CellKind::Variable && Value->number() == Number;
  }

  Expected<bool> takeHead(bool IsWithinByte);
  void takeKept();
  Expected<bool> readBit();
  Expected<char> readByte();
  Expected<uint64_t> readNumeral();
  Error writeList();
  Expected<uint8_t> writeNumerals();
  Error write(char Item);
  Error wrongItem() const;

  Expected<Term> readItem() override;
  Term itemFor(unsigned Code);
  void pause() override;

  const FilterOptions &Filter;
  uint64_t Unknowns = 0;

  StringRef Unread;
  bool InputHasEnded = false;
  std::array<Term, LazyKEnd + 1> InputItems = {};

  std::string Unwritten;
  uint64_t ItemsWritten = 0;
  /// Those written since the last step was made, or the last input read.
  uint64_t IdleItems = 0, StepsAtLastItem = 0;
};
} // namespace

//===----------------------------------------------------------------------===//
// Input
//===----------------------------------------------------------------------===//

Term FilterReducer::itemFor(unsigned Code) {
  Term &Item = InputItems[Code];
  if (Item)
    return Item;
  if (Filter.Convention == IOConvention::Bits)
    return Item = makeBool(Ctx, !(Code & 1));
  if (Filter.Convention == IOConvention::Bytes)
    return Item = makeBits(Ctx, fmt::format("{:08b}", Code));
  return Item = makeNumeral(Ctx, Code);
}

Expected<Term> FilterReducer::readItem() {
  if (Unread.empty() && !InputHasEnded) {
    pause();
    if (Error E = Filter.Read().moveInto(Unread))
      return E;
    // Waiting may have taken long, and been cut short.
    if (Error E = Work.poll(0))
      return E;
    InputHasEnded = Unread.empty();
  }
  if (InputHasEnded)
    return Filter.Convention == IOConvention::LazyK ? itemFor(LazyKEnd)
                                                    : nullptr;
  IdleItems = 0;
  return itemFor(std::exchange(Unread, Unread.drop_front()).bytes_begin()[0]);
}

//===----------------------------------------------------------------------===//
// Recognising values
//===----------------------------------------------------------------------===//

/// Replaces Focus by its value for two new unknowns.
Error FilterReducer::giveUnknowns() {
  for (unsigned Given = 0; Given != 2; ++Given) {
    if (Error E = evaluate())
      return E;
    applyToUnknown(Unknowns++);
  }
  return evaluate();
}

Error FilterReducer::wrongItem() const {
  static constexpr StringRef Items[] = {"a bit", "a list of 8 bits",
                                        "a numeral"};
  return fail(ExitStatus::Mismatch, "item {} of the output is not {}",
              withCommas(ItemsWritten + 1),
              Items[static_cast<size_t>(Filter.Convention)]);
}

/// Goes to the head of the list in focus and keeps its tail, or returns false
/// for nil.
Expected<bool> FilterReducer::takeHead(bool IsWithinByte) {
  if (Error E = giveUnknowns())
    return E;
  if (isSecondUnknown(Focus))
    return false;
  SmallVector<Cell *, 4> Arguments;
  for (; Focus->isApplication(); Focus = Focus->function())
    Arguments.push_back(Focus->argument());
  bool IsCell = Arguments.size() == 3;
  bool IsIdentity = Arguments.size() == 1 && !IsWithinByte;
  if (isFirstUnknown(Focus) && (IsCell || IsIdentity)) {
    // The last may be something that only reduces to the unknown.
    if (IsCell)
      Kept.insert(Kept.end(), {Arguments[1], Arguments[2]});
    Focus = Arguments[0];
    if (Error E = evaluate())
      return E;
    if (isSecondUnknown(Focus)) {
      if (IsCell)
        takeKept();
      return IsCell;
    }
  }
  if (IsWithinByte)
    return wrongItem();
  if (!ItemsWritten)
    return fail(ExitStatus::Mismatch, "the output is not a list");
  return fail(ExitStatus::Mismatch,
              "after {}, the rest of the output is not a list",
              countOf(ItemsWritten, "item"));
}

void FilterReducer::takeKept() {
  Focus = Kept.back();
  Kept.pop_back();
}

Expected<bool> FilterReducer::readBit() {
  if (Error E = giveUnknowns())
    return E;
  if (!isFirstUnknown(Focus) && !isSecondUnknown(Focus))
    return wrongItem();
  return isSecondUnknown(Focus);
}

Expected<char> FilterReducer::readByte() {
  unsigned Byte = 0;
  for (unsigned Bits = 0;; ++Bits, takeKept()) {
    Expected<bool> HasMore = takeHead(/*IsWithinByte=*/true);
    if (!HasMore)
      return HasMore.takeError();
    if (*HasMore != (Bits < ByteBits))
      return wrongItem();
    if (!*HasMore)
      return Byte;
    Expected<bool> Bit = readBit();
    if (!Bit)
      return Bit.takeError();
    Byte = Byte << 1 | unsigned(*Bit);
  }
}

Expected<uint64_t> FilterReducer::readNumeral() {
  if (Error E = giveUnknowns())
    return E;
  uint64_t Number = 0;
  for (; Focus->isApplication() && isFirstUnknown(Focus->function());
       ++Number) {
    Focus = Focus->argument();
    if (Error E = evaluate())
      return E;
  }
  if (!isSecondUnknown(Focus))
    return wrongItem();
  return Number;
}

//===----------------------------------------------------------------------===//
// Output
//===----------------------------------------------------------------------===//

void FilterReducer::pause() {
  if (!Unwritten.empty())
    Filter.Write(Unwritten);
  Unwritten.clear();
}

Error FilterReducer::write(char Item) {
  Unwritten += Item;
  ++ItemsWritten;
  // A list that contains itself goes on without a step, but must heed the
  // limit.
  if (std::exchange(StepsAtLastItem, Work.steps()) != Work.steps())
    IdleItems = 0;
  if (++IdleItems <=
      llvm::SaturatingAdd<uint64_t>(Options.Limits.MaxSteps, Ctx.size()))
    return Error::success();
  Work.takeSteps(Work.stepsLeft());
  return Work.outOfSteps();
}

Error FilterReducer::writeList() {
  auto ReadItem = [&]() -> Expected<char> {
    if (Filter.Convention == IOConvention::Bytes)
      return readByte();
    Expected<bool> Bit = readBit();
    if (!Bit)
      return Bit.takeError();
    return *Bit ? '1' : '0';
  };
  for (;; takeKept()) {
    Expected<bool> HasMore = takeHead(/*IsWithinByte=*/false);
    if (!HasMore || !*HasMore)
      return HasMore.takeError();
    Expected<char> Item = ReadItem();
    if (Error E = Item ? write(*Item) : Item.takeError())
      return E;
  }
}

/// Lazy K asks a list for its head and for its tail apart, and programs rely on
/// that: they end their output with `K 256`, which is no list cell.
Expected<uint8_t> FilterReducer::writeNumerals() {
  Term Head = makeBool(Ctx, true), Tail = makeBool(Ctx, false);
  while (true) {
    Kept.push_back(Focus);
    applyTo(Head);
    Expected<uint64_t> Number = readNumeral();
    if (!Number)
      return Number.takeError();
    if (*Number >= LazyKEnd)
      return *Number - LazyKEnd;
    if (Error E = write(*Number))
      return E;
    takeKept();
    applyTo(Tail);
  }
}

Expected<FilterEnd> FilterReducer::run() {
  if (Filter.Read)
    applyTo(nullptr);
  uint8_t Status = 0;
  Error Failed = Filter.Convention == IOConvention::LazyK
                     ? writeNumerals().moveInto(Status)
                     : writeList();
  pause();
  if (Failed)
    return Failed;
  return FilterEnd{Work.steps(), Status};
}

Expected<FilterEnd> lamtm::runFilter(TermContext &Ctx, Term Program,
                                     const FilterOptions &Options) {
  assert(Program->isClosed());
  assert(Options.Order == Strategy::Need || Options.Order == Strategy::Normal);
  ReduceOptions Reducing = {.Order = Options.Order, .Limits = Options.Limits};
  return FilterReducer(Ctx, Program, Reducing, Options).run();
}
