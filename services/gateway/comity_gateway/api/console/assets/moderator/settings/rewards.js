import { numeric, oneOf, records, text } from "./editors.js";
import { sheet } from "./sheet.js";

const TASKS = {
  scout: "Scout ballot",
  trust: "Trust",
  reasons: "Reasons",
  declare: "Declare",
  pick: "Pick",
};
const NAME = text("Name", { required: true, maxlength: 200 });

const SECTIONS = [
  {
    title: "Coins for a task",
    hint: "The answer that a member gives makes no difference.",
    editors: Object.fromEntries(
      Object.entries(TASKS).map(([kind, name]) => [
        `rewards.coins.${kind}`,
        numeric(name, { min: 0 }),
      ]),
    ),
  },
  {
    title: "Catalogue",
    hint: "What coins buy. Your platform is told of each purchase, and delivers it.",
    editors: {
      "rewards.catalogue": records("item", {
        name: NAME,
        description: text("Description", { maxlength: 2000 }),
        price: numeric("Price"),
      }),
    },
  },
  {
    title: "Quests",
    editors: {
      "rewards.quests": records("quest", {
        name: NAME,
        kind: oneOf("Kind of task", { "": "Any", ...TASKS }),
        tasks: numeric("Tasks"),
        coins: numeric("Coins", { min: 0 }),
      }),
    },
  },
];

export default function rewards(context) {
  return sheet(context, "rewards", () => SECTIONS);
}
