import { RESTRICTIONS } from "../words.js";
import { HOURS, MINUTES, numeric, oneOf, records, someOf, text } from "./editors.js";
import { sheet } from "./sheet.js";

const REASONS = records("reason", { label: text("Reason", { required: true, maxlength: 200 }) });

const SECTIONS = [
  {
    title: "Panels",
    hint: "Each stage asks members of the post's own topic, and as many volunteers from outside it.",
    editors: {
      "aces.panel": numeric("Answers from each group", {
        placeholder: "Automatic",
        hint: "In stages 2 to 4.",
      }),
      "aces.first_panel": numeric("The same, in stage 1", { placeholder: "Automatic" }),
      "aces.mode": oneOf("The banner is the declaration", {
        most_picked: "Picked most often",
        bridging: "Liked best by both groups",
      }),
      "aces.task_seconds": numeric("Minutes for a task", {
        unit: MINUTES,
        hint: "Then it goes to somebody else.",
      }),
      "aces.stage_seconds": numeric("Hours for a stage", {
        unit: HOURS,
        hint: "Then the evaluation is inconclusive.",
      }),
    },
  },
  {
    title: "What starts an evaluation",
    editors: {
      "aces.start.reports": numeric("Reports", { placeholder: "Never" }),
      "aces.start.views": numeric("Views", { placeholder: "Never" }),
      "aces.start.times_usual": numeric("And times the usual views", { unit: 1 }),
      "aces.start.clusters": numeric("Topic clusters reached", { placeholder: "Never" }),
      "aces.start.views_per_cluster": numeric("Views that reach a cluster"),
    },
  },
  {
    title: "What your platform is asked to do",
    editors: {
      "aces.policy.distrusted": someOf("With a distrusted post", RESTRICTIONS),
      "aces.policy.mixed": someOf("When opinion is mixed", RESTRICTIONS),
    },
  },
  {
    title: "Reasons to trust a post",
    hint: "Members tick these in stage 2.",
    editors: { "aces.reasons.yes": REASONS },
  },
  { title: "Reasons to distrust it", editors: { "aces.reasons.no": REASONS } },
];

export default function aces(context) {
  return sheet(context, "aces", () => SECTIONS);
}
