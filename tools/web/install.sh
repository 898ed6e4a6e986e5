#!/bin/sh
# install.sh FOLDER: installs the npm packages that the folder's lock file pins,
# unless they are there.
set -eu

cd "$1"
cmp -s package-lock.json node_modules/.installed || {
  npm ci --no-audit --no-fund --ignore-scripts
  cp package-lock.json node_modules/.installed
}
