//===- Page.cpp - What the program tells the page -------------------------===//

#include "Page.h"
#include "Run/Observer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace lamtm;

/// Defined in imports.js.
extern "C" void sendToPage(const char *Fields, const char *Bytes, size_t Size);

void lamtm::tellPage(StringRef Kind, function_ref<void(JSONWriter &)> Write,
                     StringRef Bytes) {
  std::string Fields;
  llvm::raw_string_ostream OS(Fields);
  printJSONObject(OS, [&](JSONWriter &JSON) {
    JSON.attribute("kind", Kind);
    Write(JSON);
  });
  sendToPage(Fields.c_str(), Bytes.data(), Bytes.size());
}

void lamtm::tellPage(StringRef Kind, const Configuration &Config) {
  auto Write = [&](JSONWriter &JSON) {
    JSON.attribute("firstCell", Config.FirstCell);
    JSON.attribute("head", Config.Head);
    JSON.attribute("state", Config.State);
    JSON.attribute("steps", Config.Steps);
    JSON.attribute("halted", Config.Halted);
  };
  tellPage(Kind, Write, llvm::toStringRef(Config.Cells));
}

/// The file has those five fields as numbers on one line, and then the cells.
std::optional<Configuration> lamtm::configurationFromPage() {
  auto File = llvm::MemoryBuffer::getFile("/configuration");
  if (!File)
    return std::nullopt;
  auto [Line, Cells] = (*File)->getBuffer().split('\n');
  auto Next = [&Rest = Line] {
    int64_t Number = 0;
    Rest = Rest.ltrim();
    [[maybe_unused]] bool Failed = Rest.consumeInteger(10, Number);
    assert(!Failed && "the page writes numbers");
    return Number;
  };
  return Configuration{.Cells = {Cells.bytes_begin(), Cells.bytes_end()},
                       .FirstCell = Next(),
                       .Head = Next(),
                       .State = StateID(Next()),
                       .Steps = uint64_t(Next()),
                       .Halted = Next() != 0};
}

namespace {
/// A busy worker cannot be sent anything, so the page stops a run by ending the
/// worker. It then keeps the last configuration that it was told.
class PageObserver : public RunObserver {
public:
  void starting(Configuration &Start) override {
    if (std::optional<Configuration> Later = configurationFromPage())
      Start = std::move(*Later);
  }

  void running(const RunProgress &Now) override {
    tellPage("progress", [&](JSONWriter &JSON) {
      JSON.attribute("steps", Now.Steps);
      JSON.attribute("cells", Now.Cells);
    });
    Budget::Clock::time_point Start = Budget::Clock::now();
    if (Start < NextLook || Now.Cells > MostCells)
      return;
    tellPage("reached", Now.Snapshot());
    constexpr int RunTimePerLookTime = 20;
    NextLook = Start + (Budget::Clock::now() - Start) * RunTimePerLookTime;
  }

  void ended(const Configuration &End) override {
    if (End.Cells.size() <= MostCells)
      tellPage("ended", End);
  }

private:
  /// The page could not draw a longer tape without freezing.
  static constexpr uint64_t MostCells = 20'000'000;

  Budget::Clock::time_point NextLook;
};
} // namespace

void lamtm::showRunsOnPage() {
  static PageObserver Observer;
  RunObserver::Installed = &Observer;
}
