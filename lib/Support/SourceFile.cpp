//===- SourceFile.cpp - A user's text, and errors placed in it ------------===//
//
// llvm::SourceMgr is not used, because it counts columns in bytes and drops the
// caret from any line that holds a λ.
//
//===----------------------------------------------------------------------===//

#include "Support/SourceFile.h"
#include "Support/Limits.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include "Support/TextDecoding.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"

using namespace lamtm;
namespace fs = llvm::sys::fs;

/// Lines are counted once for each block of this many bytes.
static constexpr size_t LineBlock = 4096;

struct SourceFile::Contents {
  std::string Name;
  DecodedText Decoded;
  /// The line ends before each block.
  std::vector<size_t> LinesBefore;
};

StringRef SourceFile::name() const { return Whole->Name; }

ArrayRef<std::string> SourceFile::doubts() const {
  return Whole->Decoded.Warnings;
}

/// Reads in pieces, so that an endless stream meets the limit too.
static Expected<std::string> readBytes(fs::file_t File, StringRef Name) {
  fs::file_status Status;
  bool HasSize = !fs::status(File, Status) && fs::is_regular_file(Status);
  uint64_t Size = HasSize ? Status.getSize() : 0;

  std::string Bytes;
  // A larger piece would cost a small file more in fresh pages than it saves.
  char Piece[1 << 14];
  for (;;) {
    Expected<size_t> Count = fs::readNativeFile(File, Piece);
    if (!Count)
      return badInput("cannot read '{}': {}", Name,
                      toString(Count.takeError()));
    if (*Count == 0)
      return Bytes;
    Bytes.append(Piece, *Count);
    // A checkpoint holds a run's whole tape, and must never be refused.
    bool IsOwn = HasSize && Bytes.starts_with("%! lamtm ");
    if (!IsOwn && std::max<uint64_t>(Size, Bytes.size()) > limits::SourceBytes)
      return limitReached("'{}' is larger than the limit of {} MiB on an input",
                          Name, limits::SourceBytes >> 20);
    if (Bytes.capacity() < Size)
      Bytes.reserve(Size);
  }
}

Expected<SourceFile> SourceFile::read(StringRef Path, Content Kind) {
  bool IsStdin = Path == "-";
  StringRef Name = IsStdin ? "<stdin>" : Path;
  Expected<fs::file_t> File =
      IsStdin ? fs::getStdinHandle() : fs::openNativeFileForRead(Path);
  if (!File)
    return badInput("cannot read '{}': {}", Name, toString(File.takeError()));
  auto Close = llvm::make_scope_exit([&] {
    if (!IsStdin)
      fs::closeFile(*File);
  });
  protectInput(*File);
  Expected<std::string> Bytes = readBytes(*File, Name);
  if (!Bytes)
    return Bytes.takeError();
  return decode(Name, std::move(*Bytes), Kind);
}

Expected<SourceFile> SourceFile::fromBytes(StringRef Name, StringRef Bytes,
                                           Content Kind) {
  return decode(Name, Bytes.str(), Kind);
}

Expected<SourceFile> SourceFile::decode(StringRef Name, std::string Bytes,
                                        Content Kind) {
  Expected<DecodedText> Decoded = Kind == Binary
                                      ? DecodedText{std::move(Bytes)}
                                      : decodeText(std::move(Bytes), Name);
  if (!Decoded)
    return Decoded.takeError();
  for (StringRef Warning : Decoded->Warnings)
    warn(Warning);
  auto Whole = std::make_shared<Contents>(
      Contents{Name.str(), std::move(*Decoded), {0}});
  StringRef Text = Whole->Decoded.Text;
  for (StringRef Rest = Text; Rest.size() >= LineBlock;
       Rest = Rest.drop_front(LineBlock))
    Whole->LinesBefore.push_back(Whole->LinesBefore.back() +
                                 Rest.take_front(LineBlock).count('\n'));
  return SourceFile(std::move(Whole), Text);
}

/// Keeps control characters from reaching the terminal.
static char32_t shown(char32_t C) {
  if (C == '\t')
    return ' ';
  return C < ' ' || (C >= 0x7F && C < 0xA0) ? U'\uFFFD' : C;
}

Place SourceFile::placeOf(StringRef Range) const {
  // How much of a long line is shown on each side of the caret.
  constexpr size_t Context = 60;

  StringRef All = Whole->Decoded.Text;
  size_t Offset = Range.data() - All.data();
  assert(Offset <= All.size() && "the range is not in this file");
  // The end of the file reads better as the end of its last line.
  if (Offset == All.size())
    Offset = All.rtrim('\n').size();
  StringRef Earlier = All.take_front(Offset);
  size_t LineStart = Earlier.rfind('\n') + 1;
  size_t LinesAbove = Whole->LinesBefore[Offset / LineBlock] +
                      Earlier.take_back(Offset % LineBlock).count('\n');
  StringRef Line = All.slice(LineStart, All.find('\n', Offset));
  size_t Before = countCharacters(Earlier.drop_front(LineStart));

  Place Where{Whole->Name, static_cast<unsigned>(LinesAbove + 1),
              static_cast<unsigned>(Before + 1)};
  size_t Hidden = Before > Context ? Before - Context : 0;
  if (Hidden)
    Where.Excerpt = "...";
  Where.Caret.assign(Where.Excerpt.size() + Before - Hidden, ' ');
  Where.Caret += '^';
  size_t End = Before + countCharacters(Range.take_front(4 * Context));
  for (size_t Column = 0; !Line.empty() && Column != Before + Context;
       ++Column) {
    char32_t C = takeCharacter(Line);
    if (Column >= Hidden)
      appendCharacter(Where.Excerpt, shown(C));
    if (Column > Before && Column < End)
      Where.Caret += '~';
  }
  if (!Line.empty())
    Where.Excerpt += "...";
  if (Whole->Decoded.IsGuessed)
    Where.Caret += " (read as Windows-1252, since the file is not UTF-8)";
  return Where;
}

Error SourceFile::verrorAt(StringRef Range, fmt::string_view Format,
                           fmt::format_args Arguments) const {
  return llvm::make_error<Failure>(
      ExitStatus::BadInput,
      Message{fmt::vformat(Format, Arguments), placeOf(Range)});
}
