// What earns a strike, and the ladder of suspensions.

import { h } from "../../lib/dom.js";
import { HOURS, numeric, records, someOf, toggle } from "./editors.js";
import { sheet } from "./sheet.js";

const SWITCH = {
  title: "Strikes",
  hint: "Removed comments earn strikes, and strikes suspend. An overturned decision refunds its strike.",
  editors: {
    strikes: toggle(
      "Give strikes",
      "It replaces the juries' own limit. Self-harm never earns one.",
      {
        on: {},
        off: null,
      },
    ),
  },
};

const SOURCES = {
  title: "What counts",
  editors: {
    "strikes.sources": someOf("Removals by", {
      rulings: "Moderators",
      blocks: "The judge, when it is sure",
      juries: "Juries",
    }),
    "strikes.sure_score": numeric("Score at which the judge is sure", { unit: 1, max: 1 }),
    "strikes.window_days": numeric("Days that a new strike counts", { unit: 1 }),
  },
};

const LADDER = records(
  "step",
  {
    strikes: numeric("Strikes"),
    seconds: numeric("Hours of suspension", { unit: HOURS, placeholder: "For good" }),
  },
  { hasIds: false },
);

/** @param {{ id: string }[]} rules */
function weights(rules) {
  /** @param {Record<string, number>} saved */
  return (saved) => {
    const boxes = rules.map(({ id }) => ({
      id,
      ...numeric(id, { min: 0, placeholder: "1" })(Object.hasOwn(saved, id) ? saved[id] : null),
    }));
    const read = () => {
      const typed = { ...saved, ...Object.fromEntries(boxes.map((box) => [box.id, box.read()])) };
      return Object.fromEntries(Object.entries(typed).filter(([, weight]) => weight !== null));
    };
    return {
      element: h(
        ".whole.settings",
        boxes.map(({ element }) => element),
      ),
      read,
    };
  };
}

/** @param {import("../people/link.js").Context} context */
export default function strikes(context) {
  /** @param {import("../people/link.js").Context["community"]} community */
  const sections = ({ strikes: settings, rules }) =>
    settings
      ? [
          SWITCH,
          SOURCES,
          { title: "Strikes for each rule", editors: { "strikes.weights": weights(rules) } },
          {
            title: "Ladder",
            hint: "Each new strike suspends by the highest step reached.",
            editors: { "strikes.ladder": LADDER },
          },
        ]
      : [SWITCH];
  return sheet(context, "strikes", sections);
}
