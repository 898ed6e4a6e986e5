//===- Options.h - The options that commands share --------------*- C++ -*-===//

#ifndef LAMTM_TOOL_OPTIONS_H
#define LAMTM_TOOL_OPTIONS_H

#include "CommandLine.h"
#include "Driver/Compiler.h"
#include "Driver/Input.h"
#include "Run/Run.h"

namespace lamtm {

/// --open and -Werror.
void declareReading(CommandLine &Line, ReadOptions &Options);

/// FILE, -e, --from, --open and -Werror.
struct InputOptions {
  void declare(CommandLine &Line);
  /// --tape.
  void declareTape(CommandLine &Line);
  /// --lines.
  void declareLines(CommandLine &Line);

  bool empty() const { return Paths.empty() && !Request.Text; }

  /// Sets --io where the form of the input implies it and no option says else,
  /// and lets a filter's file hold input. Call it before making a Compiler.
  void settleIO(CompileOptions &Compiling);

  /// Loads the one input. It may name the combinators of the target of \p C.
  Expected<Input> load(const Compiler &C) const;

  /// The machine that \p In is or, failing that, compiles to; on --tape.
  Expected<TypedMachine> machineFor(Input &In, const Compiler &C) const;
  /// The same for a machine that has been read from a file.
  Expected<TypedMachine> transform(Machine Loaded, const Compiler &C) const;
  /// The machine for \p Program, on --tape or else a filter's \p EmbeddedInput.
  Expected<TypedMachine> compile(Term Program, const Compiler &C,
                                 StringRef EmbeddedInput = "") const;

  /// \p Result, with \p Break for each line break in it if there is --lines.
  std::string fitToLine(StringRef Result, StringRef Break) const;

  std::vector<std::string> Paths;
  InputRequest Request;
  bool Lines = false;

private:
  /// Request, with the first of Paths.
  InputRequest wholeRequest() const;
};

/// --machine, for a command that takes several, with commas or repeated.
void declareMachines(CommandLine &Line, std::vector<std::string> &Names,
                     StringRef Heading);
/// --as, --abstraction and -Os.
void declareTranslation(CommandLine &Line, CompileOptions &Options);
/// --io.
void declareIO(CommandLine &Line, CompileOptions &Options);
/// --input, --blank-tape and --binary.
void declareMachineOptions(CommandLine &Line, CompileOptions &Options);
/// A section of all the above, with a single --machine.
void declareCompileOptions(CommandLine &Line, CompileOptions &Options);

/// A compiler for each of \p Machines or, if there are none, for \p Options.
Expected<std::vector<Compiler>> makeCompilers(TermContext &Ctx,
                                              CompileOptions Options,
                                              ArrayRef<std::string> Machines);

/// A section with --max-steps and --timeout.
void declareLimits(CommandLine &Line, RunLimits &Limits);
/// The same, with --max-cells.
void declareTapeLimits(CommandLine &Line, RunLimits &Limits);
/// The same, with --engine.
void declareRunOptions(CommandLine &Line, RunOptions &Options);

/// Mentions --as=string if \p Result, printed as \p Type, is a string's bits.
void suggestStringType(Term Result, ValueType Type);

} // namespace lamtm

#endif // LAMTM_TOOL_OPTIONS_H
