//===- Operators.h - The infix signs of the source language -----*- C++ -*-===//

#ifndef LAMTM_SYNTAX_OPERATORS_H
#define LAMTM_SYNTAX_OPERATORS_H

#include "Support/LLVM.h"

namespace lamtm {

/// Which of two operators of one precedence takes the operand between them.
enum class Associativity : uint8_t { Left, Right, None };

/// `a Sign b` is short for `Function a b`.
struct InfixOperator {
  bool isMinus() const { return Function == "sub"; }

  llvm::StringLiteral Sign;
  /// A name of the prelude, or one of its usual names.
  llvm::StringLiteral Function;
  /// The higher binds tighter.
  unsigned Precedence;
  Associativity Groups;
};

/// The operator with the longest sign that starts \p Text, or null.
const InfixOperator *leadingOperator(StringRef Text);

} // namespace lamtm

#endif // LAMTM_SYNTAX_OPERATORS_H
