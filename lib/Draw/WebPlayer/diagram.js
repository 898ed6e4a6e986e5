// The live state diagram. A small machine is one sheet of states. A large one
// has a sheet for each group of states, and one of phases if that can be read.

import { countOf, html, revealInPane, visibleSymbol } from "./dom.js";
import { placeSheet } from "./layout.js";
import { SheetDrawing } from "./sheet-drawing.js";

/** @import { Elements } from "./dom.js" */
/** @import { Run } from "./engine.js" */
/** @import { LayOut, PlacedSheet, Sheet, SheetNode } from "./layout.js" */
/** @import { LoadedMachine } from "./machine.js" */

export class Diagram {
  static MOST_NEIGHBOURS = 8;

  /**
   * @param {Elements} dom
   * @param {LoadedMachine} machine
   * @param {(path: string) => void} onOpen Is told of a group that is picked.
   * @param {LayOut} [layOut]
   */
  constructor(dom, machine, onOpen, layOut) {
    this.dom = dom;
    this.machine = machine;
    this.onOpen = onOpen;
    this.layOut = layOut;
    const sheets = machine.data.diagrams.filter(({ plain }) => plain || layOut);
    this.sheets = new Map(sheets.map((sheet) => [sheet.path, sheet]));
    /** The sheet on which each state has a node to itself. */
    this.homes = /** @type {Map<number, Sheet>} */ (new Map());
    for (const sheet of sheets)
      for (const { kind, states } of sheet.nodes)
        if (kind === "state") this.homes.set(states[0], sheet);
    /** Null for a sheet that has no layout, or none yet. */
    this.drawings = /** @type {Map<Sheet, ?SheetDrawing>} */ (new Map());

    const whole = this.sheets.get("");
    this.phases = whole?.nodes[0].kind === "group" ? whole : undefined;
    /** Whether the states are shown a group at a time. */
    this.hasGroups = sheets.some(({ path }) => path);
    /** @type {?Run} */
    this.run = null;
    /** A group that is shown in place of the machine's own. */
    this.opened = { path: "", step: -1 };
    dom.get("no-graphviz").hidden = sheets.length > 0;
    dom.get("group-part").hidden = !this.hasGroups;
    const menu = dom.input("group");
    const paths = [...this.sheets.keys()].filter(Boolean).sort();
    menu.append(...paths.map((path) => html("option", { value: path }, path)));
    menu.onchange = () => this.open(menu.value);
  }

  /** @param {Run} run */
  show(run) {
    const { dom } = this;
    this.run = run;
    if (this.phases && dom.isShown("phases"))
      this.put("phases", this.drawingOf(this.phases));
    if (!dom.isShown("states")) return;
    const isOpened = this.opened.step === run.steps;
    const sheet =
      (isOpened && this.sheets.get(this.opened.path)) ||
      this.homes.get(run.state);
    const drawing = sheet && this.drawingOf(sheet);
    dom.input("group").value = sheet?.path ?? "";
    dom.setText(
      "states-note",
      drawing ? "" : "Only the states next to this one are shown.",
    );
    this.put("states", drawing ?? this.draw(this.neighbours(run)));
  }

  /** A layout that comes after this is not shown. */
  close() {
    this.run = null;
  }

  /**
   * Shows another group than the machine's own, until it takes a step.
   * @param {string} path
   */
  open(path) {
    this.opened = { path, step: this.run?.steps ?? -1 };
    this.onOpen(path);
  }

  /**
   * @private
   * @param {string} id
   * @param {?SheetDrawing} drawing
   */
  put(id, drawing) {
    if (!drawing || !this.run) return;
    const pane = this.dom.get(id);
    if (pane.firstChild !== drawing.root) {
      // The group that was picked goes, and must not take the focus with it.
      if (pane.matches(":focus-within")) pane.focus({ preventScroll: true });
      pane.replaceChildren(drawing.root);
    }
    const lit = drawing.light(this.run.previousState, this.run.state);
    revealInPane(pane, lit ?? drawing.nodes[0]);
  }

  /**
   * Asks for the sheet's layout if it has none, and shows the run again then.
   * @private
   * @param {Sheet} sheet
   */
  drawingOf(sheet) {
    const draw = () => {
      const placed = placeSheet(sheet);
      this.drawings.set(sheet, placed && this.draw(placed));
    };
    if (!this.drawings.has(sheet)) {
      draw();
      if (!sheet.plain)
        this.layOut?.(sheet.dot ?? "").then(
          (plain) => {
            sheet.plain = plain;
            draw();
            if (this.run) this.show(this.run);
          },
          // The states next to the current one then stay on show.
          () => {},
        );
    }
    return this.drawings.get(sheet) ?? null;
  }

  /**
   * @private
   * @param {PlacedSheet} sheet
   */
  draw(sheet) {
    return new SheetDrawing(
      sheet,
      (node) => this.lookOf(node),
      (path) => this.open(path),
    );
  }

  /**
   * @private
   * @param {SheetNode} node
   */
  lookOf({ kind, path, states }) {
    const { data, comments } = this.machine;
    const ends =
      kind !== "junction" &&
      states.every((state) => this.run?.rowsOf(state).length === 0);
    const endings = new Set(
      ends ? states.map((s) => this.machine.endingIn(s)) : [],
    );
    const size =
      kind === "group" ? ` (${countOf(states.length, "state")})` : "";
    return {
      title:
        kind === "junction"
          ? "Each arrow in goes on along each arrow out."
          : kind === "state"
            ? data.states[states[0]]
            : `${path}${size}\n${comments.get(path) ?? ""}`.trim(),
      ending: endings.size > 1 ? "neutral" : ([...endings][0] ?? ""),
      isStart:
        (kind === "state" || kind === "group") &&
        states.includes(data.startState),
    };
  }

  /**
   * A sheet that needs no Graphviz: where the machine has come from, where it
   * is, and below that the first few states to which it can go.
   * @private
   * @param {Run} run
   */
  neighbours(run) {
    const { states, symbols } = this.machine.data;
    const { state, previousState: previous } = run;
    const rows = run.rowsOf(state);
    /** The symbols that lead to each state, with the next one first. */
    const ways = /** @type {Map<number, string[]>} */ (new Map());
    if (run.hasRule) ways.set(rows[run.rowIn(rows)].next, []);
    for (const { actions, next } of rows) {
      const read = actions[0].reads.map((symbol) =>
        visibleSymbol(symbols[symbol]),
      );
      ways.set(next, [...(ways.get(next) ?? []), ...read]);
    }
    /** @type {PlacedSheet} */
    const sheet = { size: [0, 0], nodes: [], arrows: [] };

    /** @type {(kind: SheetNode["kind"], state: number, x: number, y: number) => number} */
    const addNode = (kind, state, left, y) => {
      const path = states[state];
      const name = path.length > 40 ? `${path.slice(0, 39)}…` : path;
      const width = 14 + 7.25 * name.length;
      const centre = [left + width / 2, y];
      sheet.size = [Math.max(sheet.size[0], left + width), y + 11];
      return (
        sheet.nodes.push({ kind, path, name, width, centre, states: [state] }) -
        1
      );
    };
    /** @type {(from: number, to: number, curve: number[], read?: string[], at?: number[]) => void} */
    const addArrow = (from, to, curve, read = [], labelCentre = []) => {
      const label = read.slice(0, 5).join(" ") + (read.length > 5 ? " …" : "");
      sheet.arrows.push({ from, to, curve, label, labelCentre, mutual: false });
    };

    const cameIn = previous >= 0 && previous !== state;
    const from = cameIn ? addNode("way-in", previous, 0, 11) : -1;
    const here = addNode("state", state, 0, 66);
    if (cameIn) addArrow(from, here, [10, 22, 10, 33, 10, 44, 10, 55]);
    const right = sheet.nodes[here].width;
    let y = 66;
    for (const [next, read] of ways) {
      if (next === state) {
        const loop = [right, 60, right + 34, 46, right + 34, 86, right, 72];
        addArrow(here, here, loop, read, [right + 70, 66]);
        sheet.size[0] = Math.max(sheet.size[0], right + 110);
      } else if (sheet.nodes.length < Diagram.MOST_NEIGHBOURS) {
        y += 34;
        const to = addNode("way-out", next, 120, y);
        addArrow(here, to, [10, 77, 10, y, 10, y, 120, y], read, [72, y - 10]);
      }
    }
    return sheet;
  }
}
