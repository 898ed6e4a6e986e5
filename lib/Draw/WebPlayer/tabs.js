// The panels that do not all fit, in one or two boxes with tabs.

import { button, html } from "./dom.js";

/** @import { Elements } from "./dom.js" */

export class Tabs {
  /**
   * @param {Elements} dom
   * @param {string[][]} groups The ids of each box's panels. The first is shown.
   * @param {string[]} picked Those that have been picked, the latest last.
   * @param {() => void} onChange
   */
  constructor(dom, groups, picked, onChange) {
    this.dom = dom;
    this.groups = groups;
    this.picked = picked;
    this.onChange = onChange;
    /** The ids in each box that there is room for. */
    this.boxes = /** @type {string[][]} */ ([]);
  }

  /** @param {boolean} hasRoom Whether there is room for two boxes. */
  arrange(hasRoom) {
    const { dom, groups } = this;
    // With only one, a diagram comes first.
    const boxes = hasRoom ? groups : [[...groups].reverse().flat()];
    if (boxes.length === this.boxes.length) return;
    this.boxes = boxes;
    const made = boxes.map((ids) => {
      const panels = ids.map((id) => dom.get(id));
      const tabs = panels.map(({ id, dataset }) =>
        button(dataset.tab ?? "", () => this.pick(id), {
          id: `${id}-tab`,
          "aria-controls": id,
        }),
      );
      return html(
        "div",
        { class: "card box" },
        html("div", { class: "tabs" }, ...tabs),
        ...panels,
      );
    });
    dom.get("boxes").replaceChildren(...made);
    this.show();
  }

  /** @param {string} id */
  pick(id) {
    if (this.picked.includes(id))
      this.picked.splice(this.picked.indexOf(id), 1);
    this.picked.push(id);
    const hadFocus = this.dom.root.activeElement;
    this.show();
    if (hadFocus?.closest("[hidden]"))
      this.dom.get(`${id}-tab`).focus({ preventScroll: true });
    this.onChange();
  }

  /** @private */
  show() {
    for (const ids of this.boxes) {
      const chosen = this.picked.findLast((id) => ids.includes(id)) ?? ids[0];
      for (const id of ids) {
        this.dom.get(id).hidden = id !== chosen;
        this.dom
          .get(`${id}-tab`)
          .setAttribute("aria-expanded", String(id === chosen));
      }
    }
  }
}
