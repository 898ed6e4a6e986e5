//===- TestFile.cpp - A table of inputs and what is expected --------------===//

#include "Run/TestFile.h"
#include "Formats/Cursor.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace lamtm;

static bool isOneOf(StringRef Word, StringRef List) {
  return llvm::is_contained(llvm::split(List, '|'), Word.lower());
}

static std::optional<bool> verdictIn(StringRef Word) {
  if (isOneOf(Word, "accept|accepts|accepted"))
    return true;
  if (isOneOf(Word, "reject|rejects|rejected"))
    return false;
  return std::nullopt;
}

std::optional<bool> TestCase::verdict() const {
  return Expects ? verdictIn(*Expects) : std::nullopt;
}

namespace {
struct TableCell {
  std::string Text;
  /// In the file, with any quotes.
  StringRef Where;

  bool isEmpty() const { return Text.empty(); }
};

using TableRow = SmallVector<TableCell, 2>;

class TestReader {
public:
  TestReader(const SourceFile &File, function_ref<bool(char32_t)> IsSymbol)
      : File(File), IsSymbol(IsSymbol) {}

  Expected<std::vector<TestCase>> read();

private:
  bool isComment(StringRef Line) const;
  void chooseSeparator(StringRef &Text);
  std::optional<TableCell> takeQuotedCell(StringRef &Text) const;
  TableRow takeRow(StringRef &Text) const;
  bool dropHeading();
  void dropTitle();
  void dropEmptyColumns();
  Expected<TestCase> readRow(const TableRow &Row);
  void warnOfStrangeInput(const TableCell &Input);
  void warnOnce(bool &Warned, StringRef Where, StringRef Text) const;

  const SourceFile &File;
  function_ref<bool(char32_t)> IsSymbol;
  char Separator = '\t';
  std::vector<TableRow> Rows;
  bool WarnedOfColumns = false, WarnedOfInput = false;
};
} // namespace

static bool isFilled(const TableCell &Cell) { return !Cell.isEmpty(); }

/// The word `accept` or `reject`, if \p Line ends in \p Separator and that.
static std::optional<StringRef> verdictAfter(char Separator, StringRef Line) {
  StringRef Last = Line.rtrim(" ,;").rsplit(Separator).second.trim(" \"");
  return verdictIn(Last) ? std::optional(Last) : std::nullopt;
}

/// Many machines read `#`, so then a comment must also have a space after it.
bool TestReader::isComment(StringRef Line) const {
  if (Line.take_front(3) == "```")
    return true;
  if (!Line.consume_front("#") || Line.rtrim().contains('\t'))
    return false;
  return !IsSymbol('#') ||
         (Line.take_front() == " " && !Line.trim().empty() && !IsSymbol(' '));
}

void TestReader::chooseSeparator(StringRef &Text) {
  // A spreadsheet may name it on the first line.
  if (StringRef Rest = Text, First = takeLine(Rest);
      First.consume_front("sep=") && First.size() == 1) {
    Separator = First.front();
    Text = Rest;
    return;
  }
  if (Text.contains('\t'))
    return;
  SmallVector<StringRef> Lines;
  for (StringRef Line : llvm::split(Text, '\n'))
    if (!Line.trim().empty() && !isComment(Line))
      Lines.push_back(Line);
  bool IsCSV =
      llvm::sys::path::extension(File.name()).equals_insensitive(".csv");
  for (char Candidate : {';', ',', ' '}) {
    auto Has = [&](StringRef Line) { return Line.contains(Candidate); };
    auto Splits = [&](StringRef Line) { return verdictAfter(Candidate, Line); };
    bool IsCommon = 2 * size_t(llvm::count_if(Lines, Has)) > Lines.size();
    if (llvm::none_of(Lines, Splits) &&
        !(IsCommon && Candidate != ' ' && (IsCSV || !IsSymbol(Candidate))))
      continue;
    Separator = Candidate;
    if (!IsCSV)
      note(fmt::format("'{}' has no tabs, so its columns are split at '{}'",
                       File.name(), Separator));
    return;
  }
}

// quoted ::= '"' (any character but '"' | '""')* '"'
std::optional<TableCell> TestReader::takeQuotedCell(StringRef &Text) const {
  StringRef Padding = Separator == ' ' ? "" : " ";
  StringRef Start = Text.ltrim(Padding), Rest = Start;
  if (!Rest.consume_front("\""))
    return std::nullopt;
  TableCell Cell;
  for (;; Cell.Text += '"') {
    size_t Quote = Rest.find('"');
    if (Quote == StringRef::npos)
      return std::nullopt;
    Cell.Text += Rest.take_front(Quote);
    Rest = Rest.drop_front(Quote + 1);
    if (!Rest.consume_front("\""))
      break;
  }
  Cell.Where = Start.drop_back(Rest.size());
  Rest = Rest.ltrim(Padding);
  if (!Rest.empty() && Rest.front() != Separator && Rest.front() != '\n')
    return std::nullopt;
  Text = Rest;
  return Cell;
}

TableRow TestReader::takeRow(StringRef &Text) const {
  TableRow Row;
  do {
    std::optional<TableCell> Cell = takeQuotedCell(Text);
    if (!Cell) {
      StringRef Plain =
          Text.take_until([&](char C) { return C == Separator || C == '\n'; });
      Text = Text.drop_front(Plain.size());
      Plain = IsSymbol(' ') && Row.empty() && !Plain.trim().empty()
                  ? Plain
                  : Plain.trim(' ');
      Cell = {Plain.str(), Plain};
    }
    Row.push_back(std::move(*Cell));
  } while (Text.consume_front({&Separator, 1}));
  Text.consume_front("\n");
  return Row;
}

/// Drops a row that names the columns, with all above it, and keeps just the
/// two columns that matter.
bool TestReader::dropHeading() {
  constexpr size_t LatestHeading = 10;
  for (size_t I = 0; I != std::min(Rows.size(), LatestHeading); ++I) {
    auto Column = [&](StringRef Names) -> size_t {
      auto IsNamed = [&](const TableCell &C) { return isOneOf(C.Text, Names); };
      return llvm::find_if(Rows[I], IsNamed) - Rows[I].begin();
    };
    size_t Input = Column("input|inputs|tape|word|string");
    size_t Expects = Column("expected|expect|expects|expected output|"
                            "expected result|output|result|verdict");
    if (std::max(Input, Expects) == Rows[I].size())
      continue;
    Rows.erase(Rows.begin(), Rows.begin() + I + 1);
    for (TableRow &Row : Rows) {
      TableRow Kept = {Input < Row.size()
                           ? Row[Input]
                           : TableCell{"", Row.front().Where.take_front(0)}};
      if (Expects < Row.size())
        Kept.push_back(Row[Expects]);
      Row = std::move(Kept);
    }
    return true;
  }
  return false;
}

/// A title is words in the first column, with an empty row below.
void TestReader::dropTitle() {
  auto End = llvm::find_if_not(Rows, [&](const TableRow &Row) {
    StringRef Text = Row.front().Text;
    return Text.contains(' ') && llvm::any_of(Text, llvm::isAlpha) &&
           !verdictAfter(' ', Text) &&
           llvm::none_of(llvm::drop_begin(Row), isFilled);
  });
  bool HasTable = llvm::any_of(Rows, [](auto &Row) { return Row.size() > 1; });
  if (HasTable && End != Rows.end() && llvm::none_of(*End, isFilled))
    Rows.erase(Rows.begin(), End);
}

/// A table need not start in a spreadsheet's first column.
void TestReader::dropEmptyColumns() {
  auto StartsEmpty = [](const TableRow &Row) { return Row.front().isEmpty(); };
  auto HasTwo = [](const TableRow &Row) {
    return llvm::count_if(Row, isFilled) > 1;
  };
  while (llvm::all_of(Rows, StartsEmpty) && llvm::any_of(Rows, HasTwo))
    for (TableRow &Row : Rows)
      if (Row.size() > 1)
        Row.erase(Row.begin());
}

void TestReader::warnOnce(bool &Warned, StringRef Where, StringRef Text) const {
  if (!std::exchange(Warned, true))
    warn(fmt::format("{}:{}: {}", File.name(), File.placeOf(Where).Line, Text));
}

/// A letter that the machine does not know is a fair test. Any other sign is
/// more often a slip, which a test that expects `reject` would hide.
void TestReader::warnOfStrangeInput(const TableCell &Input) {
  for (StringRef Rest = Input.Text; !Rest.empty();) {
    char32_t C = takeCharacter(Rest);
    if (C == '\n' || (C < 0x80 && llvm::isAlnum(char(C))) || IsSymbol(C))
      continue;
    StringRef Advice;
    if (countCharacters(Input.Text) == 1 && C >= 0x80)
      Advice = "; for the empty input, write nothing before the tab";
    else if (llvm::isDigit(Input.Text.front()))
      Advice = "; if a spreadsheet took the input for a number, format its "
               "column as text";
    return warnOnce(WarnedOfInput, Input.Where,
                    fmt::format("{} is not a symbol of this machine{}",
                                describeCharacter(C), Advice));
  }
}

Expected<TestCase> TestReader::readRow(const TableRow &Row) {
  const TableCell &Input = Row.front();
  if (Row.size() == 1)
    for (char Other : {';', ',', ' '})
      if (std::optional<StringRef> Word = verdictAfter(Other, Input.Where))
        return File.errorAt(
            *Word, "expected {} before '{}', as on other lines",
            Separator == '\t' ? "a tab" : describeCharacter(Separator), *Word);
  warnOfStrangeInput(Input);
  TestCase Test{File.placeOf(Input.Where).Line, Input.Text};
  // Several tabs in a row only line the columns up.
  for (const TableCell &Cell : llvm::drop_begin(Row))
    if (Test.Expects.value_or("").empty())
      Test.Expects = Cell.Text;
    else if (isFilled(Cell))
      warnOnce(WarnedOfColumns, Cell.Where,
               "only the first two columns are read; a first row with 'input' "
               "and 'expected' chooses others");
  return Test;
}

Expected<std::vector<TestCase>> TestReader::read() {
  StringRef Text = File.text();
  chooseSeparator(Text);
  while (!Text.empty())
    if (StringRef Rest = Text; isComment(takeLine(Rest)))
      Text = Rest;
    else
      Rows.push_back(takeRow(Text));
  if (!dropHeading())
    dropTitle();
  // A line with just `""` is the empty input.
  llvm::erase_if(Rows, [](const TableRow &Row) {
    return Row.size() == 1 ? Row.front().Where.empty()
                           : llvm::none_of(Row, isFilled);
  });
  if (Rows.empty())
    return badInput("'{}' holds no tests; write an input on each line, then a "
                    "tab and what is expected",
                    File.name());
  dropEmptyColumns();

  std::vector<TestCase> Tests;
  for (const TableRow &Row : Rows)
    if (Error E = readRow(Row).moveInto(Tests.emplace_back()))
      return E;
  // Among verdicts, an empty cell was left open. Elsewhere it is a blank tape.
  if (llvm::any_of(Tests, [](const TestCase &T) { return T.verdict(); }))
    for (TestCase &Test : Tests)
      if (Test.Expects == "")
        Test.Expects.reset();
  return Tests;
}

Expected<std::vector<TestCase>>
lamtm::readTests(const SourceFile &File,
                 function_ref<bool(char32_t)> IsSymbol) {
  return TestReader(File, IsSymbol).read();
}
