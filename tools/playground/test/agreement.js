// The page gives the same results, steps and bytes as the native program.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { native, scratchFile } from "../tab.js";

const examples = new URL("../examples/", import.meta.url);
const withoutTime = (text) => text.replace(/[\d.]+ m?s\)/, "…)");
const wordsOf = (options) => options.split(" ").filter(Boolean);

function assertSameRun(got, words, input) {
  const { stdout, stderr } = native(["run", ...words], input);
  assert.equal(got.result, stdout.toString());
  const lines = withoutTime(stderr.toString()).split("\n");
  assert.match(got.summary, /\d steps?/);
  assert.ok(
    lines.includes(withoutTime(got.summary)),
    `${got.summary}\n${stderr}`,
  );
}

function assertSameBytes(got, words) {
  const { stdout, status, stderr } = native(words);
  assert.equal(status, 0, stderr.toString());
  assert.ok(got.equals(stdout), `${words.join(" ")} differs`);
}

export function testAgreement(shared) {
  async function compare(file, source, options, input = "") {
    scratchFile(file, source);
    const words = [file, ...wordsOf(options)];
    assertSameRun(
      await shared.tab.run({ source, options, input }),
      words,
      input,
    );
    assertSameBytes(await shared.tab.download("machine.tm"), [
      "compile",
      ...words,
    ]);
  }

  const menu = (id) =>
    shared.tab.page.$$eval(`#${id} option`, (all) =>
      all.map(({ value }) => value).filter(Boolean),
    );

  it("agrees on every machine", async () => {
    const machines = await menu("machine");
    assert.ok(machines.length >= 7);
    for (const machine of machines)
      await compare("program.lam", "add 1 2", `--machine=${machine}`);
  });

  it("agrees under every abstraction", async () => {
    for (const name of await menu("abstraction"))
      await compare("program.lam", "mul 2 3", `--abstraction=${name} --as=nat`);
  });

  for (const [source, options, input] of [
    ["fact 4", "--strategy=normal --as=nat"],
    ["not true", "--binary --blank-tape"],
    ["fact 3", "-Os"],
    ["fact 3", "-Os --machine=tiny"],
    ["fact 3", "--max-steps=1000"],
    ["fact 3", "--engine=plain"],
    ["mul", "--input=nat,nat --tape=111011"],
    ["reverse", "--input=bits --tape=1101"],
    ["reverse", "--io=bytes", "né λ"],
    ["import binary; showdecimal (bpow (bin 2) (bin 20))", "--as=string"],
    ["(\\x. x x) (\\x. x x)", ""],
    ["I", "--machine=classic --trace"],
  ])
    it(`agrees on ${source} ${options}`, async () => {
      scratchFile("program.lam", source);
      const words = ["program.lam", ...wordsOf(options)];
      const got = await shared.tab.run({ source, options, input: input ?? "" });
      assertSameRun(got, words, input);
      const compiling = words.filter((w) => !/^--(max|engine|trace)/.test(w));
      assertSameBytes(await shared.tab.download("machine.tm"), [
        "compile",
        ...compiling,
      ]);
    });

  it("writes and reads every notation and format as it does", async () => {
    const { tab } = shared;
    const machine = "1RB1LB_1LA0LC_1RZ1LD_1RD0RA";
    const forms = await menu("notation");
    await tab.page.$eval("#download", (button) => button.click());
    const files = await tab.page.$$eval("#download-list button", (all) =>
      all.map(({ name }) => name),
    );
    await tab.page.keyboard.press("Escape");
    const firstFormat = forms.indexOf("tm");
    const terms = files.filter((file) => /^term\.(?!svg|dot)/.test(file));
    const machines = files.filter((file) => file.startsWith("machine"));
    assert.equal(terms.length, firstFormat);

    for (const [source, from, names, outputs] of [
      ["\\a b. b a", "lambda", forms.slice(0, firstFormat), terms],
      [machine, "bbchallenge", forms.slice(firstFormat), machines],
    ]) {
      scratchFile("original", source);
      await tab.run({ source, options: `--from=${from}` });
      const written = [];
      for (const [index, form] of names.entries()) {
        written.push(await tab.download(outputs[index]));
        assertSameBytes(written[index], [
          "compile",
          "original",
          `--from=${from}`,
          `--emit=${form}`,
        ]);
      }
      for (const [index, form] of names.entries()) {
        // A blc8 file is a filter, which has a test of its own.
        if (form === "blc8") continue;
        const file = outputs[index];
        scratchFile(file, written[index]);
        const got = await tab.outcomeOf(() =>
          tab.drop({ [file]: written[index] }),
        );
        assertSameRun(got, [file]);
      }
    }
  });

  it("runs a dropped blc8 filter on the input in its file", async () => {
    const { stdout } = native(["compile", "-e", "reverse", "--emit=blc8"]);
    const file = Buffer.concat([stdout, Buffer.from("stressed")]);
    const got = await shared.tab.outcomeOf(() =>
      shared.tab.drop({ "a.blc8": file }),
    );
    assert.equal(got.result, "desserts");
    assertSameRun(got, [scratchFile("a.blc8", file)]);
  });

  it("emits the same C, and draws the same pictures", async () => {
    const { tab } = shared;
    scratchFile("program.lam", "not true");
    await tab.run({ source: "not true", options: "--machine=ski" });
    for (const [file, command, ...own] of [
      ["machine.c", "compile", "--emit=c"],
      ["machine-tape.txt", "compile", "--emit=tape"],
      ["term.dot", "draw", "--view=term"],
      ["states.dot", "draw", "--view=states"],
      ["spacetime.svg", "draw", "--view=spacetime"],
    ])
      assertSameBytes(await tab.download(file), [
        command,
        "program.lam",
        "--machine=ski",
        ...own,
      ]);
    assert.match(String(await tab.download("term.svg")), /<svg.*class="node"/s);
    assert.match(String(await tab.download("states.svg")), /<svg.*>head</s);
    assert.equal(
      (await tab.download("spacetime.png")).toString("latin1", 1, 4),
      "PNG",
    );
    assert.equal(String(await tab.download("program.lam")), "not true");
  });

  const list = JSON.parse(readFileSync(new URL("examples.json", examples)));
  const results = {
    "first.lam": "18\n",
    "skii.ski": "I\n",
    "brackets.lam": "\\a. \\b. b\n",
    "numerals.lam": "10\n",
    "function.lam": "6\n",
    "recursion.lam": "24\n",
    "sharing.lam": "true\n",
    "machines.lam": "3\n",
    "filter.lam": "HELLO, TURING!",
    "queens.lam": "4\n",
  };
  for (const [index, { file, options = "", input }] of list.entries())
    if (file !== "primes.lam")
      it(`runs the example ${file}`, async () => {
        const { tab } = shared;
        const got = await tab.outcomeOf(() =>
          tab.page.select("#programs", `${index}`),
        );
        scratchFile(file, readFileSync(new URL(file, examples)));
        assertSameRun(got, [file, ...wordsOf(options)], input);
        if (!file.endsWith(".tm")) assert.equal(got.result, results[file]);
        assert.equal(await tab.text("#remarks"), "");
      });

  const corpus = join(process.env.LAMTM_CORPUS ?? "", "corpus/machines");
  it(
    "agrees on other people's machines",
    { skip: !existsSync(corpus) },
    async () => {
      const { tab } = shared;
      for (const format of ["jflap", "morphett", "turingmachine-io", "ugarte"])
        for (const name of readdirSync(join(corpus, format)).slice(0, 6)) {
          const path = join(corpus, format, name);
          if (native(["run", path, "--max-steps=1e6"]).status !== 0) continue;
          const got = await tab.outcomeOf(() =>
            tab.drop({ [name]: readFileSync(path) }),
          );
          assertSameRun(got, [path]);
        }
    },
  );
}
