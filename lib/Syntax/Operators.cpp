//===- Operators.cpp - The infix signs of the source language -------------===//

#include "Syntax/Operators.h"

using namespace lamtm;

const InfixOperator *lamtm::leadingOperator(StringRef Text) {
  using enum Associativity;
  // The precedences are Haskell's. A sign comes before any that it starts with.
  static constexpr InfixOperator Operators[] = {
      {"||", "or", 2, Right},     {"&&", "and", 3, Right},
      {"==", "eq", 4, None},      {"!=", "neq", 4, None},
      {"/=", "neq", 4, None},     {"≠", "neq", 4, None},
      {"<=", "leq", 4, None},     {"≤", "leq", 4, None},
      {">=", "geq", 4, None},     {"≥", "geq", 4, None},
      {"<", "lt", 4, None},       {">", "gt", 4, None},
      {"++", "append", 5, Right}, {":", "cons", 5, Right},
      {"+", "add", 6, Left},      {"-", "sub", 6, Left},
      {"−", "sub", 6, Left},      {"*", "mul", 7, Left},
      {"×", "mul", 7, Left},      {"/", "div", 7, Left},
      {"÷", "div", 7, Left},      {"%", "mod", 7, Left},
      {"^", "pow", 8, Right}};
  for (const InfixOperator &Operator : Operators)
    if (Text.take_front(Operator.Sign.size()) == Operator.Sign)
      return &Operator;
  return nullptr;
}
