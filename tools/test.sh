#!/usr/bin/env bash
# Runs every test, first installing and building what is missing.
#
#   tools/test.sh [--sanitize | --llvm-19] [-DCMAKE_OPTION=VALUE...]
#
# Tests on other people's terms and machines need LAMTM_CORPUS to name the folder
# that holds them, and are reported as unsupported without it.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(readlink -f "$0")")/setup.sh"

packages=("${build_packages[@]}" llvm-14-tools python3 libgtest-dev graphviz)
if [ "${1:-}" = --sanitize ]; then
  shift
  packages+=(clang-14 libclang-rt-14-dev)
  build=$root/build-sanitize
  # Unoptimised tests lose more time than their build saves. Assertions stay on.
  flags='-O1 -gline-tables-only'
  set -- -DLAMTM_SANITIZE=ON -DCMAKE_BUILD_TYPE=Sanitize \
    -DCMAKE_{C,CXX}_FLAGS_SANITIZE="$flags" \
    -DCMAKE_C_COMPILER=clang-14 -DCMAKE_CXX_COMPILER=clang++-14 "$@"
elif [ "${1:-}" = --llvm-19 ]; then
  shift
  packages+=(clang-19 llvm-19-dev llvm-19-tools libzstd-dev)
  build=$root/build-llvm-19
  set -- -DLLVM_DIR=/usr/lib/llvm-19/lib/cmake/llvm \
    -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 "$@"
fi

install_packages "${packages[@]}"
build_target "$build" test-programs "$@"
cmake --build "$build" --target check
