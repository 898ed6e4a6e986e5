//===- Filter.h - Programs that read and write text -------------*- C++ -*-===//
//
// No machine knows of bytes. A program is put between terms that make its input
// from a list of bits and a list of bits from its output, so that the machine
// does all the converting, and the host only codes bytes as cells.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_DRIVER_FILTER_H
#define LAMTM_DRIVER_FILTER_H

#include "Target/TypedMachine.h"
#include "Term/IOConvention.h"
#include "Term/Term.h"

namespace lamtm {

/// \p Filter as a function from a list of bits to a list of bits.
Term filterOverBits(TermContext &Ctx, Term Filter, IOConvention Convention);

/// \p Program, which gives a string once it has \p NumArguments, made to give
/// that string's bits.
Term stringAsBits(TermContext &Ctx, Term Program, unsigned NumArguments);

/// Writes \p Bytes after the input that is on the tape of \p M, which awaits
/// it.
Error addInput(TypedMachine &M, StringRef Bytes);

/// The whole of standard input, as bytes. Fails if it would take more than
/// \p MaxCells under \p Convention.
Expected<std::string> readFilterInput(IOConvention Convention,
                                      uint64_t MaxCells);

} // namespace lamtm

#endif // LAMTM_DRIVER_FILTER_H
