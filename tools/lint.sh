#!/usr/bin/env bash
# Checks the format of all the code, and runs the linters and type checkers.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(readlink -f "$0")")/setup.sh"
cd "$root"

packages=("${build_packages[@]}" libgtest-dev git clang-format-14 clang-tidy-14
  shellcheck flake8 mypy)
# Node.js from elsewhere brings its own npm, which Debian's would displace.
command -v npm >/dev/null || packages+=(npm)
install_packages "${packages[@]}"

# check 'COMMAND...' PATTERN...: runs the command on the files that match.
check() {
  local command
  read -ra command <<<"$1"
  shift
  say "${command[0]}"
  git ls-files -z "$@" | xargs -0 "${command[@]}"
}

check 'clang-format-14 --dry-run --Werror' '*.cpp' '*.h' '*.c'
check 'shellcheck --external-sources' '*.sh' .ci/run
# lit gives its configuration files the variable `config`.
check 'flake8 --max-line-length=88 --builtins=config' '*.py'
check 'mypy --strict --ignore-missing-imports --cache-dir=/dev/null' '*.py'

say "the player's linters"
tools/web/check.sh

# It reads each unity file, and reports on the sources that the file includes.
# The tables of embedded files are generated, and need not exist yet.
say "clang-tidy"
quietly cmake -S "$root" -B "$build/lint" -DCMAKE_BUILD_TYPE=MinSizeRel
quietly run-clang-tidy-14 -quiet -p "$build/lint" -j "$cores" \
  '^(?!.*/lib/Embedded/)'
