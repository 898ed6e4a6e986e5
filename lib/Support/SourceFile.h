//===- SourceFile.h - A user's text, and errors placed in it ----*- C++ -*-===//

#ifndef LAMTM_SUPPORT_SOURCEFILE_H
#define LAMTM_SUPPORT_SOURCEFILE_H

#include "Support/Error.h"
#include <memory>

namespace lamtm {

/// Decoded text (see decodeText) with a name. Every reader takes one of these.
/// Copies are cheap and share the text, so pointers into it stay good.
class SourceFile {
public:
  /// The text() of a binary file is its bytes, as they are.
  enum Content : uint8_t { Textual, Binary };

  /// Reads \p Path, or standard input for `-`. Both print decodeText's
  /// warnings.
  static Expected<SourceFile> read(StringRef Path, Content Kind = Textual);
  static Expected<SourceFile> fromBytes(StringRef Name, StringRef Bytes,
                                        Content Kind = Textual);

  StringRef name() const;
  StringRef text() const { return Text; }
  /// The warnings that were printed when it was decoded.
  ArrayRef<std::string> doubts() const;

  /// The same file, with text() narrowed to \p Part of it. Places still count
  /// from the start of the file.
  SourceFile slice(StringRef Part) const { return {Whole, Part}; }

  /// The place of \p Range, which lies in the file and may be empty.
  Place placeOf(StringRef Range) const;

  /// Bad input, with a caret under \p Range.
  template <typename... Args>
  Error errorAt(StringRef Range, fmt::format_string<Args...> Format,
                Args &&...Arguments) const {
    return verrorAt(Range, Format, fmt::make_format_args(Arguments...));
  }

private:
  struct Contents;

  Error verrorAt(StringRef Range, fmt::string_view Format,
                 fmt::format_args Arguments) const;

  static Expected<SourceFile> decode(StringRef Name, std::string Bytes,
                                     Content Kind);

  SourceFile(std::shared_ptr<const Contents> Whole, StringRef Text)
      : Whole(std::move(Whole)), Text(Text) {}

  std::shared_ptr<const Contents> Whole;
  StringRef Text;
};

} // namespace lamtm

#endif // LAMTM_SUPPORT_SOURCEFILE_H
