#!/usr/bin/env bash
# usage: tools/playground.sh [test | benchmark]
#
# Writes the playground, build/playground/index.html, first installing what is
# missing. `test` then tries it in Chromium and Firefox, and `benchmark` times
# it. Both compare it with the native program.
#
#   LAMTM         that program (default: build one)
#   BROWSERS      which to use (default: "chromium firefox-esr")
#   LAMTM_CORPUS  a folder with corpus/machines, to test on more files
#   LAMBDALISP    bin/lambdalisp.blc of woodrush/lambdalisp, for the benchmark
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(readlink -f "$0")")/setup.sh"

here=$root/tools/playground
work=$build/playground-work
sources=$work/sources
page=$build/playground/index.html

# Debian has no WebAssembly builds of these, so they come from its source
# packages: the folder, the package, and the checksum of the upstream archive.
libraries='llvm llvm-toolchain-14 d9bce5f42381d781e273c724db1ab0acd66259bf2782b79891664dbf1953d22c
pugixml pugixml 5c5ad5d7caeb791420408042a7d88c2c6180781bf218feca259fd9d840a888e1
libyaml libyaml fa240dbf262be053f3898006d502d514936c818e422afdcf33921c63bed9bf2e
libpng libpng1.6 a00e9d2f2f664186e4202db9299397f851aea71b36a35e74910b8820e380d441
zlib zlib 71feb7947e3c00ef125f83b79a4e529bde31171e5babe48b391f06758d1ab0a1'

fail() {
  say "$@"
  exit 2
}

# apt_sources ARGUMENT...: apt-get, on a private list of where the system's own
# release keeps its sources, so that the system's set-up stays as it is.
apt_sources() {
  local apt=$sources/apt
  mkdir -p "$apt/lists/partial"
  # shellcheck disable=SC2016 # apt fills these in.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Created-By: Packages' 'Codename: bookworm' 'Component: main' |
    sort -u >"$apt/sources.list"
  [ -s "$apt/sources.list" ] ||
    fail "apt knows no Debian 12 archive here; run apt-get update first"
  quietly apt-get -o Dir::Etc::SourceList="$apt/sources.list" \
    -o Dir::Etc::SourceParts=/dev/null -o Dir::State::Lists="$apt/lists" \
    -o Dir::Cache="$apt" "$@"
}

fetch_libraries() (
  mkdir -p "$sources/fmt"
  cd "$sources"
  # It is only headers, and must be found apart from the system's others.
  ln -sfn /usr/include/fmt fmt/fmt
  while read -r folder package checksum; do
    [ ! -d "$folder" ] || continue
    say "fetching the source of $package"
    [ -n "${updated-}" ] || apt_sources update
    updated=yes
    apt_sources source --download-only --tar-only "$package"
    archive=$(sha256sum "$package"_*.orig.tar.* | sed -n "s/^$checksum  //p")
    [ -n "$archive" ] || fail "the source of $package is not the pinned one"
    parts=(--strip-components=1)
    [ "$folder" != llvm ] || parts=(--strip-components=2 --wildcards
      --no-wildcards-match-slash '*/llvm/'{LICENSE.TXT,lib/Support,include/llvm-c}
      '*/llvm/include/llvm/'{ADT,Config,Demangle,Support})
    mkdir -p "$folder.part"
    tar -xf "$archive" -C "$folder.part" "${parts[@]}"
    mv "$folder.part" "$folder"
    rm "$archive"
  done <<<"$libraries"
)

build_page() {
  # Graphviz and Expat are wanted for their licences.
  local packages=(emscripten cmake make libfmt-dev xz-utils bzip2 graphviz libexpat1)
  # Node.js from elsewhere brings its own npm, which Debian's would displace.
  command -v npm >/dev/null || packages+=(npm)
  install_packages "${packages[@]}"
  [[ $(emcc --version) = *" 3.1.6 "* ]] ||
    fail "the playground is built with Emscripten 3.1.6, as in Debian 12"
  fetch_libraries
  quietly "$root/tools/web/install.sh" "$here"

  # Only Debian's own Node.js looks there for the modules that Emscripten needs.
  NODE_PATH=/usr/share/nodejs build_target "$work/wasm" lamtm \
    -DCMAKE_TOOLCHAIN_FILE=/usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake \
    -DCMAKE_BUILD_TYPE=MinSizeRel -DLAMTM_LIBRARY_SOURCES="$sources"
  mkdir -p "$(dirname "$page")"
  node "$here/build.js" "$work/wasm/bin" "$sources" "$page"
  say "wrote ${page#"$root"/}"
}

case ${1-} in
'') build_page ;;
test | benchmark)
  read -ra browsers <<<"${BROWSERS:-chromium firefox-esr}"
  install_packages "${browsers[@]}" fonts-dejavu-core
  [ -n "${LAMTM-}" ] || build_lamtm
  build_page
  export LAMTM=${LAMTM:-$build/bin/lamtm} PLAYGROUND=$page
  for browser in "${browsers[@]}"; do
    say "$1 in $browser"
    BROWSER=$browser node "$here/$1.js"
  done
  ;;
*) fail "usage: tools/playground.sh [test | benchmark]" ;;
esac
