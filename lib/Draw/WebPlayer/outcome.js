// What to say of a run that has stopped.

import { countOf } from "./dom.js";
import { TextCode } from "./text-code.js";

/** @import { Run } from "./engine.js" */
/** @import { LoadedMachine } from "./machine.js" */
/** @import { Answer } from "./tapes.js" */

/**
 * @typedef {Partial<Answer> & {verdict: string, ending: string}} Outcome The
 *     ending is `success`, `failure` or `neutral`.
 */

/**
 * @param {LoadedMachine} machine
 * @param {number} state
 */
function complaintOf({ data }, state) {
  const text = TextCode.of(data.annotations);
  if (data.states[state] === "bad_input") return "The input is malformed.";
  if (text?.isFilter)
    return `The output is not what --io=${text.convention} needs.`;
  return `The result is not of type ${text ? "string" : data.resultType}.`;
}

/**
 * @param {LoadedMachine} machine
 * @param {Run} run
 * @returns {Outcome}
 */
export function outcomeOf(machine, run) {
  const { data, reader } = machine;
  const where = `in state ${data.states[run.state]} after ${countOf(run.steps, "step")}`;
  if (run.hasRule)
    return {
      verdict: `Stopped ${where}: the tape is too long for this page. Use lamtm run.`,
      ending: "failure",
    };
  if (data.complaints.includes(run.state))
    return {
      verdict: `Halted ${where}. ${complaintOf(machine, run.state)}`,
      ending: "failure",
    };
  if (reader) {
    const answer = reader.answer(run);
    const verdict = `Halted ${where}. ${answer.remark}`.trim();
    return {
      ...answer,
      verdict,
      ending: answer.failed ? "failure" : "success",
    };
  }
  const ending = machine.endingIn(run.state);
  const how = !data.givesVerdict
    ? "Halted"
    : ending === "success"
      ? "Accepted"
      : "Rejected";
  const isStuck = !run.halted && run.rowsOf(run.state).length > 0;
  return {
    verdict: `${how} ${where}${isStuck ? ": no rule applies" : ""}.`,
    ending,
  };
}
