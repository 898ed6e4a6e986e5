#!/usr/bin/env bash
# check-machine.sh MODULE FILE: checks FILE, from --emit=coq, without proving its
# lemmas again. They must be those of MODULE.v, which coqc has checked.
# The status is 1 if Coq refuses FILE, and 2 if the lemmas differ.
set -euo pipefail

own='/^(\*\* \* The machine, its term/,/^(\*\* Nothing below/'
last='/^(\*\* \* This machine/,$'
cmp <(sed -e "${own}d" -e "${last}d" "$1.v") <(sed -e "${own}d" -e "${last}d" "$2") || exit 2

{
  echo "From Coq Require Import List NArith. Import ListNotations. Require Import $1."
  sed -n -e "${own}p" -e "${last}p" "$2"
} >Part.v
coqc Part.v | grep -x 'Closed under the global context'
