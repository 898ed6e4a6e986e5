#!/bin/sh
# Installs the linters, and checks the player page and its tests with them.
# With --fix, reformats the files first.
set -eu

web=$(cd "$(dirname "$0")" && pwd)
cd "$web"
cmp -s package-lock.json node_modules/.installed || {
  npm ci --no-audit --no-fund --ignore-scripts
  cp package-lock.json node_modules/.installed
}
PATH=$web/node_modules/.bin:$PATH

cd ../..
formatting=--check
if [ "${1-}" = --fix ]; then formatting=--write; fi
prettier --log-level warn "$formatting" '{lib,test,tools}/**/*.{js,mjs,css}'
eslint --config "$web/eslint.config.js" lib test tools
tsc --project "$web"
stylelint --config "$web/stylelint.json" 'lib/**/*.css'
html-validate --preset standard,a11y lib/Draw/WebPlayer/*.html
