// Ruling on many comments at once, after seeing which they are.

import { button, choice } from "../../lib/controls.js";
import { dialog } from "../../lib/dialog.js";
import { fill, h } from "../../lib/dom.js";
import { count } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { notice } from "../../lib/parts.js";
import { loaded } from "../../lib/states.js";
import { toast } from "../../lib/toast.js";
import { statusBadge } from "../words.js";
import { rulingControls } from "./ruling.js";
import { shielded } from "./shield.js";

/**
 * @typedef {import("../people/link.js").Context} Context
 * @typedef {{ comments?: string[], author?: string, like?: string }} Selection
 * @typedef {{ id: string, author: string, status: string, excerpt: string }} Covered
 * @typedef {{ id: string, cause: string }} Skipped
 */

/**
 * @param {Context} context
 * @param {string} name
 * @param {Selection | (() => Selection)} selection
 * @param {() => unknown} changed
 */
export function waveButton(context, name, selection, changed) {
  const open = () => {
    const wanted = typeof selection === "function" ? selection() : selection;
    dialog(name, () => loaded(() => waveForm(context, wanted, changed)), { wide: true });
  };
  return button(name, open);
}

/**
 * @param {Context} context
 * @param {number} id
 * @param {() => unknown} changed
 */
export function undoButton({ api }, id, changed) {
  const undo = async () => {
    const { undone, skipped } = await api.delete(`/rulings/${id}`);
    toast(`Undone for ${count(undone, "comment")}.${leftAlone(skipped)}`);
    await changed();
  };
  return button([icon("undo"), "Undo"], undo, { kind: "small" });
}

/**
 * @param {Context} context
 * @param {Selection} selection
 * @param {() => unknown} changed
 */
async function waveForm(context, selection, changed) {
  const { api, community } = context;
  // The ruling is not chosen yet. This one leaves out only what was removed with no rule named.
  const preview = await api.post("/rulings/preview", { ...selection, remove: true });
  /** @type {Covered[]} */
  const items = preview.items;
  if (!items.length) return h("p.muted", "There is nothing left to rule on.");
  const ticks = items.map(({ id, author }) => choice(author, { value: id, checked: true }));
  const ticked = () => items.filter((_, at) => ticks[at].control.checked).map(({ id }) => id);
  const total = h("p", { role: "status" });
  const recount = () => fill(total, `This covers ${count(ticked().length, "comment")}.`);
  const rows = items.map(({ status, excerpt }, at) =>
    h("li", h(".row", ticks[at], statusBadge(status)), h("p.written.clip", excerpt)),
  );

  /** @param {object} ruling */
  async function rule(ruling) {
    if (!ticked().length) return toast("Tick a comment first.", "caution");
    const body = { ...ruling, comments: ticked(), as_of: preview.as_of };
    const { id, ruled, skipped } = await api.post("/rulings", body);
    const undone = () => {
      element.closest("dialog").close();
      return changed();
    };
    const outcome = `Ruled on ${count(ruled, "comment")}.${leftAlone(skipped)}`;
    const undo = id !== null && undoButton(context, id, undone);
    fill(element, notice("good", h(".row", h("span.grow", outcome), undo)));
    await changed();
  }

  // An author's comments are seldom all at fault, and the judge would learn that they are.
  const controls = rulingControls(community, {}, rule, { teach: !selection.author });
  const element = h(
    ".stack",
    recount(),
    preview.more && notice("caution", "There are more. Do this again for the rest."),
    shielded(h("ul.rows.covered", { onchange: recount }, rows), true, { key: preview.as_of }),
    controls,
  );
  return element;
}

/** @param {Skipped[]} skipped */
function leftAlone(skipped) {
  return skipped.length ? ` Left alone: ${skipped.length}, such as where ${skipped[0].cause}.` : "";
}
