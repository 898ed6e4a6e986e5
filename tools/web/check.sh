#!/bin/sh
# Installs the linters, and checks the player, the playground and their tests.
# With --fix, reformats the files first.
set -eu

web=$(cd "$(dirname "$0")" && pwd)
"$web/install.sh" "$web"
"$web/install.sh" "$web/../playground"
PATH=$web/node_modules/.bin:$PATH

cd "$web/../.."
formatting=--check
if [ "${1-}" = --fix ]; then formatting=--write; fi
prettier --log-level warn "$formatting" '{lib,test,tools}/**/*.{js,mjs,css}'
eslint --config "$web/eslint.config.js" lib test tools
tsc --project "$web"
tsc --project tools/playground
stylelint --config "$web/stylelint.json" 'lib/**/*.css' 'tools/playground/page/*.css'
html-validate --preset standard,a11y lib/Draw/WebPlayer/*.html \
  tools/playground/page/*.html
