//===- Text.h - Characters, counts and suggestions --------------*- C++ -*-===//

#ifndef LAMTM_SUPPORT_TEXT_H
#define LAMTM_SUPPORT_TEXT_H

#include "Support/LLVM.h"

namespace lamtm {

/// Removes the first character from \p Text, which is not empty. A byte that
/// is not UTF-8 gives U+FFFD.
char32_t takeCharacter(StringRef &Text);

void appendCharacter(std::string &Text, char32_t Character);
std::string toUTF8(char32_t Character);
size_t countCharacters(StringRef Text);

/// `'x'`, or `U+00A0` for a character that would not be seen.
std::string describeCharacter(char32_t Character);

/// \p Text on one line, with `...` for what follows \p Longest characters.
std::string abridge(StringRef Text, size_t Longest);

/// `1,234,567`.
std::string withCommas(uint64_t Number);

/// `1 step` or `1,000 steps`.
std::string countOf(uint64_t Number, StringRef Noun);

/// The candidate that \p Name is most likely a slip for, if any is close.
std::optional<StringRef> closestName(StringRef Name,
                                     ArrayRef<StringRef> Candidates);

/// `; did you mean 'fact'?`, or nothing.
std::string didYouMean(StringRef Name, ArrayRef<StringRef> Candidates);

/// `a, b or c`.
std::string alternatives(ArrayRef<StringRef> Names);

/// The position of \p Text in \p Names.
Expected<size_t> parseChoice(StringRef Text, ArrayRef<StringRef> Names);

} // namespace lamtm

#endif // LAMTM_SUPPORT_TEXT_H
