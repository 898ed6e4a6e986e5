#!/bin/bash
# usage: tools/benchmark.sh [engines] [beavers] [programs] [lisp] [methods]
#
#   engines   fast and emitted C against plain, on every vector path
#   beavers   workloads/beavers.tsv, against 5e8 steps of plain
#   programs  ordinary programs on the default machine, against `reduce`, and a copy
#   lisp      LambdaLisp, likewise
#   methods   what each method of the fast engine buys
#
# With no arguments it runs them all, which takes a few minutes.
#
#   LAMTM         the program to measure (default: build one)
#   LAMTM_CORPUS  the folder with published/ (default: ../shared)
#   QUICK_SIM     Quick_Sim.py of sligocki/busy-beaver, to compare with
#   LAMBDALISP    bin/lambdalisp.blc of woodrush/lambdalisp
#
# Every figure is the least CPU time of a whole process over a few runs, but for
# a second ratio, which leaves out starting up and reading the rulebook. Where
# the plain engine would need minutes, its rate comes from the first steps. A
# wrong step count is an error; a figure that misses its target is only marked.
set -euo pipefail
export LC_ALL=C

root=$(cd "$(dirname "$0")/.." && pwd)
corpus=${LAMTM_CORPUS:-$root/../shared}
lamtm=${LAMTM:-$root/build/bin/lamtm}
[ -n "${LAMTM:-}" ] || "$root/tools/lamtm.sh" --version >&2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
workloads=$root/workloads
plain_steps=500000000

paths=()
grep -qsw avx512bw /proc/cpuinfo && paths+=(avx512)
grep -qsw avx2 /proc/cpuinfo && paths+=(avx2)
paths+=(portable)

# reported KEY COMMAND...: a number in its JSON. Reaching a limit is no failure.
reported() {
  local key=$1
  shift
  { "$@" --json 2>/dev/null || [ $? = 3 ]; } |
    sed -E "s/.*\"$key\":([-+.e0-9]+).*/\1/"
}

fail() {
  echo "benchmark: $*" >&2
  exit 1
}

steps() { reported steps "$@"; }
least() { sort -g | sed -n 1p; }
running_seconds() { for _ in 1 2 3; do reported seconds "$@"; done | least; }

expect_steps() {
  local wanted=$1 made
  shift
  made=$(steps "$@")
  [ "$made" = "$wanted" ] || fail "$made steps, not $wanted, from: $*"
}

# seconds REPEATS COMMAND...: the CPU time of one run. A very short one is
# repeated, as the clock counts milliseconds.
seconds() {
  local repeats=$1 TIMEFORMAT='%3U %3S' i
  shift
  for _ in 1 2 3; do
    { time for ((i = 0; i < repeats; ++i)); do "$@" <"${input:-/dev/null}" &>/dev/null || true; done; } 2>&1
  done | awk -v n="$repeats" '{ print ($1 + $2) / n }' | least
}

# row ENGINE STEPS SECONDS RUNNING_SECONDS PLAIN_RATE [TARGET]
row() {
  awk -v name="$1" -v steps="$2" -v time="$3" -v running="$4" -v plain="$5" \
    -v target="${6:-}" '
    BEGIN {
      ratio = steps / time / plain
      printf "  %-20s %8.4f s %9.2e steps/s %8.1fx %8.1fx once started",
        name, time, steps / time, ratio, steps / running / plain
      if (target != "")
        printf "   target %.4gx%s", target, ratio < target ? ": MISSED" : ""
      print ""
    }'
}

divide() { awk -v a="$1" -v b="$2" 'BEGIN { print a / b }'; }

# missed FIGURE MOST
missed() { awk -v a="$1" -v b="$2" 'BEGIN { if (a + 0 > b + 0) printf ": MISSED" }'; }

# compare TITLE MACHINE REPEATS FAST_TARGET C_TARGET [RUN_OPTION]...
# A C_TARGET of `fast` is whatever the fast engine reached.
compare() {
  local title=$1 machine=$2 repeats=$3 fast_target=$4 c_target=$5
  shift 5
  local total sample time running plain path
  total=$(steps "$lamtm" run "$machine" "$@")
  sample=$((total < plain_steps ? total : plain_steps))
  "$lamtm" compile "$machine" --emit=exe -o "$work/runner"
  expect_steps "$total" "$work/runner" "$@"

  printf '\n%s: %s steps\n' "$title" "$total"
  time=$(seconds 1 "$lamtm" run "$machine" --engine=plain --max-steps="$sample")
  plain=$(divide "$sample" "$time")
  row plain "$sample" "$time" "$time" "$plain"
  for path in "${paths[@]}"; do
    local -x LAMTM_VECTOR=$path
    time=$(seconds "$repeats" "$lamtm" run "$machine" "$@")
    running=$(running_seconds "$lamtm" run "$machine" "$@")
    row "fast, $path" "$total" "$time" "$running" "$plain" "$fast_target"
    [ "$c_target" != fast ] || c_target=$(divide "$(divide "$total" "$time")" "$plain")
    time=$(seconds "$repeats" "$work/runner" "$@")
    running=$(running_seconds "$work/runner" "$@")
    row "emitted C, $path" "$total" "$time" "$running" "$plain" "$c_target"
    # The targets are for the widest path.
    fast_target='' c_target=''
  done
}

published() {
  local folder=$corpus/published tape count
  while read -r tape count; do
    [ ! -f "$folder/$tape.tape" ] || tape=$(<"$folder/$tape.tape")
    expect_steps "$count" "$lamtm" run "$folder/fixed.tm" --tape="$tape"
  done <<'END'
<(SKII)> 265
<(SIII)> 375
<(S(IKIK)(IK))> 633
mul34 715447
pred5 25782749
ack23 705711428
fact1 1894348724
fact2 275867783211
END
  echo "The published machine's eight step counts are exact."
  "$lamtm" compile "$folder/fixed.tm" --tape="$(<"$folder/fact2.tape")" -o "$work/fact2.tm"
  compare "The published machine on fact 2" "$work/fact2.tm" 1 1000 1000
}

compile_beaver() {
  "$lamtm" compile --from=bbchallenge -e "${1:-1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA}" -o "$work/beaver.tm"
}

engines() {
  if [ -d "$corpus/published" ]; then
    published
  else
    echo "No corpus at $corpus: leaving out the published machine."
  fi

  compile_beaver
  expect_steps 47176870 "$lamtm" run "$work/beaver.tm"
  compare "The 5-state busy beaver" "$work/beaver.tm" 40 15 8

  "$lamtm" compile "$workloads/everyday.lam" -e 'queens 6' --as=nat -o "$work/queens.tm"
  compare "queens 6 on super" "$work/queens.tm" 1 '' ''

  "$lamtm" compile "$workloads/arith.lam" -e 'fact 6' --as=nat \
    --machine=super --strategy=normal --binary -o "$work/binary.tm"
  compare "fact 6 on super, by name, with --binary" "$work/binary.tm" 1 20 20

  compare "A binary counter" "$root/test/Simulate/Inputs/counter.tm" 10 1 3 --max-steps=2000000000
}

beavers() {
  local machine wanted said allowed time theirs
  allowed=$(seconds 1 "$lamtm" run "$root/test/Simulate/Inputs/counter.tm" \
    --engine=plain --max-steps=$plain_steps)
  printf '\nBusy beavers; plain takes %.2f s for %s steps\n' "$allowed" $plain_steps
  while read -r machine wanted _; do
    compile_beaver "$machine"
    # The JSON would hold the tape twice, and one has 375 million cells.
    said=$("$lamtm" run "$work/beaver.tm" 2>&1 >/dev/null | tr -d ,) || true
    case $wanted:$said in
    never:*"never halts"* | "$wanted:halted"*" after $wanted steps "*) ;;
    *) fail "$machine should give $wanted: $said" ;;
    esac
    time=$(seconds 1 "$lamtm" run "$work/beaver.tm")
    printf '  %-42s %19s %7.3f s%s' "$machine" "$wanted" "$time" "$(missed "$time" "$allowed")"
    if [ -n "${QUICK_SIM:-}" ]; then
      # A program that fails at once would look quick.
      timeout 5 python3 "$QUICK_SIM" "$machine" >/dev/null || [ $? -eq 124 ]
      theirs=$(seconds 1 timeout 5 python3 "$QUICK_SIM" "$machine")
      printf '   Quick_Sim.py %.3f s (at most 5)' "$theirs"
    fi
    echo
  done < <(tail -n +2 "$workloads/beavers.tsv")
}

# against_reduce TITLE RESULT MOST_STEPS MOST_RATIO ARGUMENT...
against_reduce() {
  local title=$1 wanted=$2 most_steps=$3 most_ratio=$4 json made time theirs ratio
  shift 4
  json=$("$lamtm" run "$@" --json <"${input:-/dev/null}")
  [[ $json = *"\"result\":\"$wanted\""* ]] || fail "$title did not give $wanted"
  made=$(sed -E 's/.*"steps":([0-9]+).*/\1/' <<<"$json")
  time=$(seconds 1 "$lamtm" run "$@")
  theirs=$(seconds 10 "$lamtm" reduce "$@")
  ratio=$(divide "$time" "$theirs")
  printf '  %-22s %8.2e steps (most %s%s) %8.3f s, reduce %.3f s: %5.1fx (most %s%s)\n' \
    "$title" "$made" "$most_steps" "$(missed "$made" "$most_steps")" \
    "$time" "$theirs" "$ratio" "$most_ratio" "$(missed "$ratio" "$most_ratio")"
}

# Ten times the input should take about ten times as long.
copying() {
  local input=$work/copied bytes cells times=() copy=("$lamtm" run "$workloads/copy.lam" --io=bytes)
  for bytes in 10000 100000; do
    seq 100000 >"$input" && truncate -s $bytes "$input"
    "${copy[@]}" <"$input" >"$work/copy" 2>/dev/null
    cmp -s "$input" "$work/copy" || fail "the copy of $bytes bytes differs"
    cells=$(divide "$(reported cells "${copy[@]}" <"$input")" $bytes)
    times+=("$(seconds 1 "${copy[@]}")")
    printf '  %-22s %8.2f cells a byte (most 17%s) %8.3f s\n' "copy $bytes bytes" \
      "$cells" "$(missed "$cells" 17)" "${times[-1]}"
  done
  local ratio
  ratio=$(divide "${times[1]}" "${times[0]}")
  printf '  %-22s %8.1fx as long (most 15%s)\n' 'ten times the bytes' "$ratio" "$(missed "$ratio" 15)"
}

programs() {
  local file term type wanted most
  printf '\nPrograms on the default machine\n'
  while IFS='|' read -r file term type wanted most; do
    against_reduce "${term:0:22}" "$wanted" "$most" 60 \
      "$workloads/$file.lam" -e "$term" --as="$type"
  done <<'END'
everyday|chain 40|bool|true|3e5
everyday|quicksort [7,3,9,1,8,2,6,0,5,4,9,3]|list:nat|[0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 9]|8e6
everyday|gcd 34 21|nat|1|1.3e8
everyday|fib 12|nat|144|1.8e8
everyday|collatz 7|nat|16|1.3e9
everyday|queens 6|nat|4|1.6e9
everyday|sum (take 15 primes)|nat|328|1.3e10
everyday|gcd 233 144|nat|1|8e10
arith|fact 6|nat|720|8e7
countdown|go 300|bool|true|2.8e11
END
  copying
}

lisp() {
  if [ -z "${LAMBDALISP:-}" ]; then
    printf '\nLAMBDALISP is not set: leaving out LambdaLisp.\n'
    return
  fi
  local input=$work/input.lisp
  echo '(print (+ 1 2))' >"$input"
  printf '\nLambdaLisp\n'
  against_reduce "$(<"$input")" '> \u000a3 3\u000a> ' 4e11 60 "$LAMBDALISP" --io=bytes
}

# buys METHODS TITLE RUN_ARGUMENT...: how many times as long a run takes without
# each of the methods. One that would take minutes is cut short.
buys() {
  local methods title=$2 method with without patience=5
  read -ra methods <<<"$1"
  shift 2
  with=$(running_seconds "$lamtm" run "$@")
  for method in "${methods[@]}"; do
    without=$(LAMTM_WITHOUT=$method running_seconds "$lamtm" run "$@" --timeout=$patience)
    awk -v method="$method" -v title="$title" -v with="$with" -v without="$without" \
      -v patience=$patience 'BEGIN {
        printf "  %-12s %-36s %8.4f s %s%.1fx\n", method, title, with,
          (without >= patience ? "over " : ""), without / with }'
  done
}

methods() {
  printf '\nHow many times as long a run takes without each method\n'
  local by_name=("$workloads/arith.lam" --as=nat --strategy=normal)
  buys 'sweeps walks shifts' 'queens 6' "$workloads/everyday.lam" -e 'queens 6' --as=nat
  buys summaries 'fact 2 on classic' "$workloads/arith.lam" -e 'fact 2' --as=nat --machine=classic
  buys 'copy-loops memoisation' 'fact 7 by name' "${by_name[@]}" -e 'fact 7'
  buys blocks 'fact 6 by name, with --binary' "${by_name[@]}" -e 'fact 6' --binary
  buys macro-steps 'a binary counter' "$root/test/Simulate/Inputs/counter.tm" --max-steps=2e9
  compile_beaver 1RB2LA1RA_1RC2RB0RC_1LA1RZ1LA
  buys 'run-length induction' 'the first of beavers.tsv' "$work/beaver.tm"
}

sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo 2>/dev/null || uname -m
[ $# != 0 ] || set -- engines beavers programs lisp methods
for part; do
  case $part in
  engines) engines ;;
  beavers) beavers ;;
  programs) programs ;;
  lisp) lisp ;;
  methods) methods ;;
  *) fail "no such part: $part" ;;
  esac
done
