//===- Remedies.h - Advice on the habits of other languages -----*- C++ -*-===//

#ifndef LAMTM_SYNTAX_REMEDIES_H
#define LAMTM_SYNTAX_REMEDIES_H

#include "Support/SourceFile.h"

namespace lamtm {

/// \p Failed, or else a better error if the token \p Culprit is part of a
/// construct of another language, such as `lambda x: x` or `where`.
Error blameForeignConstruct(Error Failed, const SourceFile &File,
                            StringRef Culprit);

} // namespace lamtm

#endif // LAMTM_SYNTAX_REMEDIES_H
