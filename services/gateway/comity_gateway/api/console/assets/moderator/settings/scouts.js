import { MINUTES, numeric, oneOf, toggle } from "./editors.js";
import { sheet } from "./sheet.js";

// An empty group is filled with its defaults when it is saved.
const GROUP = { on: {}, off: null };

const SWITCH = {
  title: "Juries",
  hint: "A random jury of members, called scouts, votes on whether a comment is published.",
  editors: {
    scouts: toggle("Use juries", "Their settings appear here once this is saved.", GROUP),
  },
};

const PROCEDURE = [
  {
    title: "Who decides what",
    editors: {
      "scouts.when": oneOf("Send to a jury", {
        review: "What is held for review",
        all: "Everything that is not blocked",
      }),
      "scouts.reports": numeric("Reports that call a jury", { placeholder: "Never" }),
      "scouts.mode": oneOf("Kind of jury", {
        fixed: "Fixed size",
        sequential: "Sequential: stops at a clear lead",
      }),
      "scouts.size": numeric("Scouts on a fixed jury"),
      "scouts.answer_seconds": numeric("Minutes for a scout", {
        unit: MINUTES,
        hint: "Then a silent scout is replaced.",
      }),
      "scouts.deadline_seconds": numeric("Minutes for the jury", {
        unit: MINUTES,
        hint: "Without a quorum by then, it comes to you.",
      }),
      "scouts.quorum": numeric("Quorum", { placeholder: "Three in four" }),
    },
  },
  {
    title: "Sequential juries",
    editors: {
      "scouts.publish_lead": numeric("Lead that publishes"),
      "scouts.discard_lead": numeric("Lead that discards"),
      "scouts.max_size": numeric("Most scouts", { hint: "Then the majority decides." }),
      "scouts.wave": numeric("Fewest invited at a time"),
    },
  },
  {
    title: "Who is drawn",
    editors: {
      "scouts.min_account_days": numeric("Youngest account, in days", { unit: 1 }),
      "scouts.online_within_seconds": numeric("Seen within, in minutes", {
        unit: MINUTES,
        placeholder: "Any time",
      }),
      "scouts.min_online": numeric("It is quiet with fewer online than"),
      "scouts.when_quiet": oneOf("When it is quiet", {
        widen: "Draw members seen longer ago",
        wait: "Wait for more",
      }),
      "scouts.assumed_trolls": numeric("Gang to work out the risk against", { min: 0 }),
    },
  },
];

const PENALTIES = {
  "scouts.penalties.author": numeric("Karma that the author loses"),
  "scouts.penalties.upvoter": numeric("Karma that each upvoter loses"),
  "scouts.penalties.strikes": numeric("Strikes that suspend"),
  "scouts.penalties.window_days": numeric("Days that a strike counts", { unit: 1 }),
  "scouts.penalties.suspension_days": numeric("Days of suspension", { unit: 1 }),
};

export default function scouts(context) {
  return sheet(context, "scouts", ({ scouts: settings }) => {
    if (!settings) return [SWITCH];
    const editors = {
      "scouts.penalties": toggle("Penalise discarded comments", null, GROUP),
      ...(settings.penalties && PENALTIES),
    };
    return [
      { ...SWITCH, editors: { scouts: toggle("Use juries", null, GROUP) } },
      ...PROCEDURE,
      { title: "Penalties", editors },
    ];
  });
}
