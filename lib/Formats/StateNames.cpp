//===- StateNames.cpp - What a state's name suggests ----------------------===//

#include "Formats/StateNames.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

// A word that ends in `*` stands for all that begin so. Classes in Spanish,
// Portuguese, French, Italian and German publish many machines.
static constexpr llvm::StringLiteral SuccessWords =
    "done acc accept accepts accepted accepting acceptance yes ok success "
    "acepta* aceita* aceito accepte accett* akzept*";
static constexpr llvm::StringLiteral FailureWords =
    "rej reject* refuse* deny denied decline* no not non nope false "
    "err error errors erro erreur errore fehler fail fails failed failure "
    "bad wrong invalid illegal incorrect abort* crash* stuck dead trap "
    "qr qn hr rechaz* rejeit* rejet* rifiut* ablehn* verwerf* nao nicht";

static bool isAmong(StringRef Word, StringRef List) {
  return llvm::any_of(llvm::split(List, ' '), [&](StringRef Known) {
    return Known.consume_back("*") ? Word.take_front(Known.size()) == Known
                                   : Word == Known;
  });
}

/// The runs of letters in \p Name, split also as in `camelCase`, in lower case.
static std::vector<std::string> wordsOf(StringRef Name) {
  auto IsUpper = [](char C) { return C >= 'A' && C <= 'Z'; };
  auto IsLower = [](char C) { return C >= 'a' && C <= 'z'; };
  std::vector<std::string> Words;
  for (size_t I = 0; I != Name.size(); ++I) {
    if (!llvm::isAlpha(Name[I]))
      continue;
    bool LowerFollows = I + 1 != Name.size() && IsLower(Name[I + 1]);
    if (I == 0 || !llvm::isAlpha(Name[I - 1]) ||
        (IsUpper(Name[I]) && (IsLower(Name[I - 1]) || LowerFollows)))
      Words.emplace_back();
    Words.back() += llvm::toLower(Name[I]);
  }
  return Words;
}

/// \p Word may also be run together with others, as in `qreject` and
/// `unaccepted`.
static NameHint hintInWord(StringRef Word) {
  if (isAmong(Word, FailureWords))
    return NameHint::Failure;
  if (isAmong(Word, SuccessWords))
    return NameHint::Success;
  for (StringRef Denial : {"not", "non", "no", "un", "in", "dont", "nao"})
    if (StringRef Rest = Word;
        Rest.consume_front(Denial) && isAmong(Rest, SuccessWords))
      return NameHint::Failure;
  return NameHint::None;
}

NameHint lamtm::hintInName(StringRef Name) {
  std::vector<std::string> Words = wordsOf(Name);
  // This finds `q_r` and `un_accepted`.
  Words.push_back(llvm::join(Words, ""));
  NameHint Hint = NameHint::None;
  for (StringRef Word : Words) {
    Hint = std::max(Hint, hintInWord(Word));
    Word.consume_back("state");
    for (StringRef Prefix : {"", "q", "halt", "state"})
      if (Word.consume_front(Prefix))
        Hint = std::max(Hint, hintInWord(Word));
  }
  return Hint;
}

std::vector<StateID> lamtm::likelyAccepting(const Rulebook &Rules) {
  std::vector<StateID> Successes, Neutral;
  for (StateID State = 0; State != Rules.numStates(); ++State) {
    if (!Rules.rules(State).empty())
      continue;
    NameHint Hint = hintInName(Rules.name(State));
    if (Hint != NameHint::Failure)
      (Hint == NameHint::Success ? Successes : Neutral).push_back(State);
  }
  return Successes.empty() ? Neutral : Successes;
}
