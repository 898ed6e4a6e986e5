//===- Emit.h - Writing a term or a machine in any form ---------*- C++ -*-===//

#ifndef LAMTM_DRIVER_EMIT_H
#define LAMTM_DRIVER_EMIT_H

#include "Driver/Compiler.h"

namespace lamtm {

/// The names that --emit takes.
std::vector<StringRef> outputForms();

/// The form that the extension of \p Path names: `tm` if no other. That of
/// a picture is refused.
Expected<StringRef> outputFormForPath(StringRef Path);

/// \p Program with only lambdas, applications, variables and atoms in it.
Term toPureLambda(const Compiler &C, Term Program);

/// Writes \p Program in the notation called \p FormName, and a newline if
/// that is text. It is abstracted first if the notation has no lambdas or an
/// algorithm was chosen.
Error writeTerm(const Compiler &C, Term Program, StringRef FormName,
                raw_ostream &OS);

/// The same text without the newline. A binary form is refused.
Expected<std::string> spellTerm(const Compiler &C, Term Program,
                                StringRef FormName);

/// Writes \p M to \p Path in any output form. In a notation for terms, that is
/// a program whose value is the final tape.
Error emitMachine(const Compiler &C, const TypedMachine &M, StringRef FormName,
                  StringRef Path);

/// Says which symbols any wildcards of \p Rules were spelt out for, since a
/// converted machine handles no others.
void warnOfWildcards(const Rulebook &Rules);

} // namespace lamtm

#endif // LAMTM_DRIVER_EMIT_H
