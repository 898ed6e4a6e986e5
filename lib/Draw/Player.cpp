//===- Player.cpp - A page that runs a machine ----------------------------===//
//
// The page is WebPlayer/page.html with its `{{holes}}` filled. A page that is
// opened from a disk may not import modules, so they are joined into one. That
// is enough because each begins with its imports, renames none of them, and has
// no top-level name that another has.
//
//===----------------------------------------------------------------------===//

#include "Draw/Player.h"
#include "Draw/Markup.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Error.h"
#include "Support/JSON.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles DrawFiles;
} // namespace lamtm

static StringRef playerFile(StringRef Name) {
  std::optional<StringRef> Text = findEmbedded(DrawFiles, Name);
  assert(Text && "the file is not listed in CMakeLists.txt");
  return Text.value_or("");
}

/// A `<` could end the script element. JSON has one only inside a string.
static void writeInScript(StringRef JSON, raw_ostream &OS) {
  llvm::interleave(llvm::split(JSON, "<"), OS, "\\u003c");
}

/// Writes the module \p Name after those that it imports. Any other file that
/// it imports is a string.
static void writeModule(StringRef Name, llvm::StringSet<> &Written,
                        raw_ostream &OS) {
  if (!Written.insert(Name).second)
    return;
  StringRef Rest = playerFile(Name);
  for (size_t At; (At = Rest.find("\nimport ")) != StringRef::npos;) {
    auto [Imported, From] =
        Rest.substr(At + strlen("\nimport ")).split(" from \"./");
    StringRef File;
    std::tie(File, Rest) = From.split("\";");
    if (File.rsplit('.').second == "js") {
      writeModule(File, Written, OS);
      continue;
    }
    std::string Text;
    llvm::raw_string_ostream Quoted(Text);
    JSONWriter(Quoted).value(playerFile(File));
    printTo(OS, "const {} = ", Imported);
    writeInScript(Text, OS);
    OS << ";\n";
  }
  OS << Rest;
}

void lamtm::writePlayer(StringRef Title, StringRef Data, raw_ostream &OS) {
  llvm::StringSet<> Written;
  for (StringRef Rest = playerFile("page.html"); !Rest.empty();) {
    auto [Before, Opened] = Rest.split("{{");
    StringRef Hole;
    std::tie(Hole, Rest) = Opened.split("}}");
    OS << Before;
    if (Hole == "title")
      OS << xmlText(Title);
    else if (Hole == "machine")
      writeInScript(Data.rtrim(), OS);
    else if (Hole == "page.js")
      writeModule(Hole, Written, OS);
    else if (!Hole.empty())
      OS << playerFile(Hole);
  }
}
