//===- Text.cpp - Characters, counts and suggestions ----------------------===//

#include "Support/Text.h"
#include "Support/Error.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using namespace lamtm;

static constexpr char32_t ReplacementCharacter = 0xFFFD;

char32_t lamtm::takeCharacter(StringRef &Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Character = *Next;
  if (Character < 0x80) {
    ++Next;
  } else if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &Character,
                                       llvm::strictConversion)) {
    Character = ReplacementCharacter;
    Next = Text.bytes_begin() + 1;
  }
  Text = Text.drop_front(Next - Text.bytes_begin());
  return Character;
}

void lamtm::appendCharacter(std::string &Text, char32_t Character) {
  if (Character < 0x80) {
    Text += static_cast<char>(Character);
    return;
  }
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *End = Bytes;
  if (!llvm::ConvertCodePointToUTF8(Character, End))
    llvm::ConvertCodePointToUTF8(ReplacementCharacter, End = Bytes);
  Text.append(Bytes, End);
}

std::string lamtm::toUTF8(char32_t Character) {
  std::string Text;
  appendCharacter(Text, Character);
  return Text;
}

size_t lamtm::countCharacters(StringRef Text) {
  return llvm::count_if(Text, [](char Byte) { return (Byte & 0xC0) != 0x80; });
}

std::string lamtm::describeCharacter(char32_t Character) {
  if (Character != 0xA0 && llvm::sys::unicode::isPrintable(Character))
    return fmt::format("'{}'", toUTF8(Character));
  return fmt::format("U+{:04X}", static_cast<uint32_t>(Character));
}

std::string lamtm::abridge(StringRef Text, size_t Longest) {
  std::string Short;
  for (size_t Count = 0; Count != Longest && !Text.empty(); ++Count)
    appendCharacter(Short, std::max(takeCharacter(Text), U' '));
  return Text.empty() ? Short : Short + "...";
}

std::string lamtm::withCommas(uint64_t Number) {
  return fmt::format("{}", fmt::group_digits(Number));
}

std::string lamtm::countOf(uint64_t Number, StringRef Noun) {
  return fmt::format("{} {}{}", withCommas(Number), Noun,
                     Number == 1 ? "" : "s");
}

std::optional<StringRef> lamtm::closestName(StringRef Name,
                                            ArrayRef<StringRef> Candidates) {
  // Two edits cover a swapped pair, but would turn a short name into any other.
  unsigned Allowed = Name.size() < 2   ? 0
                     : Name.size() < 4 ? 1
                                       : std::min<size_t>(Name.size() / 2, 3);
  std::string Lower = Name.lower();
  std::optional<StringRef> Best;
  std::pair<unsigned, bool> BestScore = {Allowed + 1, false};
  for (StringRef Candidate : Candidates) {
    if (Name.size() > Candidate.size() + Allowed ||
        Candidate.size() > Name.size() + Allowed)
      continue;
    std::string Other = Candidate.lower();
    unsigned Distance = StringRef(Lower).edit_distance(
        Other, /*AllowReplacements=*/true, /*MaxEditDistance=*/Allowed + 1);
    bool Swapped =
        Distance == 2 && std::is_permutation(Lower.begin(), Lower.end(),
                                             Other.begin(), Other.end());
    std::pair<unsigned, bool> Score = {Swapped ? 1 : Distance, !Swapped};
    if (Score < BestScore) {
      Best = Candidate;
      BestScore = Score;
    }
  }
  return Best;
}

std::string lamtm::didYouMean(StringRef Name, ArrayRef<StringRef> Candidates) {
  std::optional<StringRef> Closest = closestName(Name, Candidates);
  return Closest ? fmt::format("; did you mean '{}'?", *Closest) : "";
}

std::string lamtm::alternatives(ArrayRef<StringRef> Names) {
  if (Names.size() == 1)
    return Names.front().str();
  return fmt::format("{} or {}", fmt::join(Names.drop_back(), ", "),
                     Names.back());
}

Expected<size_t> lamtm::parseChoice(StringRef Text, ArrayRef<StringRef> Names) {
  const auto *Found = llvm::find(Names, Text);
  if (Found != Names.end())
    return Found - Names.begin();
  return badInput("'{}' is not {}{}", Text, alternatives(Names),
                  didYouMean(Text, Names));
}
