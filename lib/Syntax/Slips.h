//===- Slips.h - Valid source text that is probably a mistake ---*- C++ -*-===//

#ifndef LAMTM_SYNTAX_SLIPS_H
#define LAMTM_SYNTAX_SLIPS_H

#include "Syntax/Parser.h"
#include "Syntax/Program.h"

namespace lamtm {

/// Warnings about the habits of other languages that mean something else here:
/// patterns, keywords such as `def`, and `a mod b`.
std::vector<ParseWarning> findSlips(const ParsedFile &Parsed,
                                    const Scope &Names);

/// Warnings about comments that look like operators, as in `n // 2`. The text
/// need not parse.
std::vector<ParseWarning> findFalseComments(const SourceFile &File,
                                            const Scope &Names);

/// Whether other languages start a definition with \p Word.
bool isDefiningKeyword(StringRef Word);

/// Fails on a word such as `add-one`, which is no subtraction.
Error checkHyphens(const SourceFile &File, const ParsedFile &Parsed,
                   const Scope &Names);

} // namespace lamtm

#endif // LAMTM_SYNTAX_SLIPS_H
