// Prints the definitions in a player's page, and for each lifted combinator its
// rule and the text that it comes from.

import { machineIn } from "./page-data.mjs";

const { definitions, keyEntries, combinators } = machineIn(
  process.argv[2],
).data;
for (const { name, file, line, text } of definitions)
  console.log(`${file}:${line}: ${name} is {${text}}`);
const lifted = keyEntries.flatMap(({ meaning, origin }) =>
  origin
    ? `${meaning} from {${definitions[origin.definition].text.slice(origin.begin, origin.end)}}`
    : [],
);
for (const line of new Set(lifted)) console.log(line);
console.log(`combinators: {${combinators}}`);
