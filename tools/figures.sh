#!/usr/bin/env bash
# Prints the tables of exact counts in docs/figures.md. With --write, replaces
# them there.
#
#   tools/figures.sh [--write] [programs] [machines] [examples] [classic]
#                    [tiny] [filters]
#
# With no names it makes them all. The filters are other people's programs:
# LAMTM_PROGRAMS names a folder with checkouts of AIT, LazyK and lambdalisp.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$(readlink -f "$0")")/setup.sh"

if [ -z "${LAMTM:-}" ]; then
  build_lamtm
  LAMTM=$build/bin/lamtm
fi
workloads=$root/workloads

# field JSON KEY: the first number or string under a key.
field() {
  grep -oE -m1 "\"$2\": *(\"[^\"]*\"|[0-9]+)" <<<"$1" | sed -E '1!d; s/^[^:]*: *"?//; s/"$//'
}
count() { field "$@" | sed -E ':again; s/([0-9])([0-9]{3})($|,)/\1,\2\3/; t again'; }
row() { printf '| %s ' "$@" && echo '|'; }
# heading WORDS NAME...: the first WORDS columns are set left, and the rest right.
heading() {
  local words=$1 column
  shift
  row "$@"
  for ((column = 0; column < $#; column++)); do
    if ((column < words)); then printf '|---'; else printf '|--:'; fi
  done
  echo '|'
}

run() { "$LAMTM" run --json "$@" 2>/dev/null || [ $? -eq 3 ]; }
# steps LIMIT ARGUMENT...
steps() {
  local json
  json=$(run --max-steps="$1" "${@:2}")
  if [ "$(field "$json" status)" = halted ]; then count "$json" steps; else echo "over $1"; fi
}

programs() {
  local file type program json
  heading 2 program result steps cells 'steps by name'
  while read -r file type program; do
    set -- "$workloads/$file.lam" -e "$program" --as="$type"
    json=$(run "$@")
    row "\`$program\`" "$(field "$json" result)" "$(count "$json" steps)" \
      "$(count "$json" cells)" "$(steps 1e10 "$@" --strategy=normal)"
  done <<'END'
everyday bool chain 40
everyday list:nat quicksort [7,3,9,1,8,2,6,0,5,4,9,3]
everyday nat gcd 34 21
everyday nat fib 12
everyday nat collatz 7
everyday nat queens 6
everyday nat sum (take 15 primes)
everyday nat gcd 233 144
arith nat fact 6
countdown bool go 300
END
}

machines() {
  local machine strategy program cells calls=('fact 2' 'fact 4' 'fib 6' 'gcd 6 4')
  heading 2 machine strategy "${calls[@]}" "the prelude's fact 2"
  for machine in classic ski turner linked super; do
    for strategy in normal need; do
      [ $machine$strategy != classicneed ] || continue
      set -- --machine=$machine --strategy=$strategy --as=nat
      cells=()
      for program in "${calls[@]}"; do
        cells+=("$(steps 1e12 "$workloads/arith.lam" -e "$program" "$@")")
      done
      row "\`$machine\`" $strategy "${cells[@]}" "$(steps 1e12 -e 'fact 2' "$@")"
    done
  done
}

examples() (
  cd "$root/docs/examples"
  heading 2 example result steps cells states quintuples
  for name in factorial gcd prime palindrome adder sort interpreter; do
    read -ra arguments < <(sed -n 's/^-- *lamtm run //p' "$name.lam")
    json=$(run "${arguments[@]}")
    row "[$name](examples/$name.lam)" "$(field "$json" result)" "$(count "$json" steps)" \
      "$(count "$json" cells)" "$(count "$json" states)" "$(count "$json" quintuples)"
  done
)

classic() {
  local json key term
  # The paper's figures are fixed: its Table 1, and runs of its mended rules.
  set -- 80 33 687 408 120 41 119 265 375 633
  json=$("$LAMTM" stats --machine=classic --json)
  heading 1 measure "\`classic\`" 'the paper'
  for key in states symbols quintuples skip skip_branch replace replace_branch; do
    row "${key/_/ and }" "$(count "$json" $key)" "$1"
    shift
  done
  for term in SKII SIII 'S(IKIK)(IK)'; do
    row "steps on \`<($term)>\`" "$(steps 1e6 --machine=classic --from=ski -e "$term")" "$1"
    shift
  done
}

filters() (
  cd "$LAMTM_PROGRAMS"
  heading 2 filter input steps
  row "AIT \`bf.blc8\`" "\`ait/hw.bf\`" "$(steps 1e15 AIT/bf.blc8 <AIT/ait/hw.bf)"
  row "AIT \`primes.lam\`, its first 1,024 bits" none "$(steps 1e15 --as=bits \
    -e 'import "AIT/characteristic_sequences/primes.lam"; take 1024 (main nil)')"
  row "Lazy K \`rot13\`" "\`Hello\`" \
    "$(printf Hello | steps 1e15 LazyK/eg/rot13.lazy --io=lazyk)"
  row "Lazy K \`calc\`" "\`2+3*4\`" \
    "$(printf '2+3*4' | steps 1e15 LazyK/eg/calc.lazy --io=lazyk)"
  row LambdaLisp "\`(print (+ 1 2))\`" \
    "$(echo '(print (+ 1 2))' | steps 1e15 lambdalisp/bin/lambdalisp.blc --io=bytes)"
)

tiny() (
  cd "$root"
  heading 2 arguments 'what its halting means' bits reducer data reader states
  while IFS='|' read -r arguments meaning; do
    json=$(xargs "$LAMTM" stats --machine=tiny --json <<<"$arguments")
    row "\`$arguments\`" "$meaning" "$(count "$json" program_bits)" "$(count "$json" reducer)" \
      "$(count "$json" data)" "$(count "$json" reader)" "$(count "$json" states)"
  done <<'END'
machines/loader.lam -Os --as=nat|It has counted to at least [Loader's number](loader.md).
machines/loader.lam --as=nat|The same.
docs/examples/goldbach.lam -Os --as=nat|Goldbach's conjecture is false.
-e '2 2 2' --as=nat|It has counted to 16.
END
)

write=false
if [ "${1:-}" = --write ]; then
  write=true
  shift
fi
[ $# -gt 0 ] || set -- programs machines examples classic tiny ${LAMTM_PROGRAMS:+filters}
for table; do
  case $table in
  programs | machines | examples | classic | tiny) ;;
  filters) : "${LAMTM_PROGRAMS:?must name the folder of programs}" ;;
  *) say "there is no table '$table'" && exit 2 ;;
  esac
  rows=$("$table")
  if ! $write; then
    echo "$rows"
    continue
  fi
  # A table is known by its first heading.
  start="|$(cut -d'|' -f2 <<<"$rows" | sed '1!d')|"
  page=$(table=$rows awk -v start="$start" '
    index($0, start) == 1 && !old { print ENVIRON["table"]; old = 1 }
    !/^\|/ { old = 0 }
    !old' "$root/docs/figures.md")
  echo "$page" >"$root/docs/figures.md"
done
