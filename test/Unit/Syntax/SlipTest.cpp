//===- SlipTest.cpp - No slip in an example passes in silence -------------===//

#include "Syntax/Lexer.h"
#include "Syntax/Program.h"
#include "Term/Random.h"
#include "Term/Traversal.h"
#include "llvm/Support/FileSystem.h"
#include "gtest/gtest.h"

using namespace lamtm;

namespace {
class SlipTest : public testing::Test {
protected:
  static std::vector<SourceFile> examples() {
    std::vector<std::string> Paths;
    std::error_code Code;
    for (llvm::sys::fs::directory_iterator Entry(LAMTM_EXAMPLES, Code), End;
         Entry != End && !Code; Entry.increment(Code))
      if (Entry->path().ends_with(".lam"))
        Paths.push_back(Entry->path());
    llvm::sort(Paths);
    std::vector<SourceFile> Files;
    Files.reserve(Paths.size());
    for (const std::string &Path : Paths)
      Files.push_back(cantFail(SourceFile::read(Path)));
    return Files;
  }

  static SourceFile source(StringRef Text) {
    return cantFail(SourceFile::fromBytes("slip", Text));
  }

  /// \p File with a token left out, or a character of it dropped, doubled,
  /// changed or put after the next.
  std::string withSlip(const SourceFile &File) {
    std::vector<StringRef> Tokens;
    Scanner In(File, Comments::Source);
    for (Token T = lexToken(In); !T.is(TokenKind::End); T = lexToken(In))
      Tokens.push_back(T.Text);
    StringRef Word = Tokens[Random.below(Tokens.size())];
    std::string Text = File.text().str();
    size_t Start = Word.data() - File.text().data();
    size_t At = Start + Random.below(Word.size());
    switch (Random.below(5)) {
    case 0:
      return Text.erase(Start, Word.size());
    case 1:
      return Text.erase(At, 1);
    case 2:
      return Text.insert(At, 1, Text[At]);
    case 3:
      return Text.replace(At, 1, 1, static_cast<char>('a' + Random.below(26)));
    default:
      std::swap(Text[At], Text[At + 1]);
      return Text;
    }
  }

  /// With --open nothing is guessed, and an unbound name shows as an atom.
  bool hasUnboundName(StringRef Text) {
    Scope Names = Scope::within(Open);
    if (llvm::errorToBool(
            loadProgram(Names, source(Text), Purpose::Program).takeError()))
      return false;
    std::vector<Term> Waiting;
    for (StringRef Name : Names.ownNames())
      Waiting.push_back(Names.lookup(Name));
    bool Found = false;
    llvm::DenseSet<Term> Seen;
    for (size_t Done = 0; Done != Waiting.size(); ++Done)
      postOrder(
          Term(Waiting[Done]), [&](Term T) { return !Seen.insert(T).second; },
          [&](Term T) {
            if (T->isReference())
              Waiting.push_back(Ctx.unfold(T));
            Found |= T->isAtom() && T->name() != "then" && T->name() != "else";
          });
    return Found;
  }

  bool passesInSilence(const SourceFile &File) {
    return !llvm::errorToBool(parseProgram(Strict, File).takeError());
  }

  TermContext Ctx;
  Scope Open{Ctx, {.Open = true, .Remarks = &llvm::nulls()}};
  Scope Strict{Ctx, {.Remarks = &llvm::nulls(), .WarningsAreErrors = true}};
  RandomTerms Random{Ctx, 26};
};
} // namespace

TEST_F(SlipTest, AnUnboundNameGetsAWarningOrAnError) {
  cantFail(loadProgram(Open, source("import usual;")));
  std::vector<SourceFile> Examples = examples();
  ASSERT_FALSE(Examples.empty());
  for (const SourceFile &Example : Examples) {
    ASSERT_TRUE(passesInSilence(Example)) << Example.name().str();
    unsigned Unbound = 0;
    for (unsigned Case = 0; Case != 100; ++Case) {
      std::string Text = withSlip(Example);
      if (!hasUnboundName(Text))
        continue;
      ++Unbound;
      EXPECT_FALSE(passesInSilence(source(Text))) << Text;
    }
    EXPECT_GT(Unbound, 10u) << Example.name().str();
  }
}
