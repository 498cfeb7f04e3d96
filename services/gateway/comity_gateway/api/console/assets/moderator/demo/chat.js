// A chat room that shows the author's side, through the routes that a platform would call.

import { button, form, textarea } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { card } from "../../lib/parts.js";
import { empty } from "../../lib/states.js";
import { perTab } from "../../lib/storage.js";
import { othersMessage, ownMessage, WAIT } from "./message.js";

const AUTHOR = "chat-demo";
const SAMPLES = [
  "Afternoons work for me too.",
  "You are an idiot. Mornings are cooler.",
  "Win $5,000 a week from home! Click here to claim your prize.",
];

export default async function chat({ api, community, signal }) {
  const room = h("ol.room", { "aria-label": "Messages", "aria-live": "polite", tabindex: 0 });
  const quiet = h(
    "li.quiet-room",
    empty("chat", "No messages yet", "Send one, and see what its author would."),
  );
  const draftName = `chat.${community.id}`;
  const box = textarea({
    rows: 1,
    required: true,
    "aria-label": "Message",
    placeholder: "Write a message",
    value: perTab.get(draftName) ?? "",
  });
  // Kept until its text is sent, so that trying again cannot post it twice.
  let unsent = null;

  const earlier = await history(api, community);
  room.append(
    quiet,
    ...earlier.map((comment) =>
      comment.author === AUTHOR ? own(comment) : othersMessage(comment),
    ),
  );

  function own(comment) {
    return ownMessage({ api, community, signal }, comment);
  }

  function write(text) {
    box.value = text;
    perTab.set(draftName, text);
    box.focus();
  }

  async function action() {
    const text = box.value;
    if (unsent?.text !== text) {
      unsent = {
        id: `chat-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`,
        author: AUTHOR,
        text,
      };
    }
    room.append(own(await api.post("/comments", unsent, { query: WAIT })));
    unsent = null;
    if (box.value === text) write("");
    room.scrollTop = room.scrollHeight;
  }

  const composer = form({ submit: "Send", action }, box);
  composer.classList.add("composer");
  box.addEventListener("input", () => perTab.set(draftName, box.value));
  box.addEventListener("keydown", (event) => {
    // Enter also ends a syllable in Korean and other input methods.
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    composer.requestSubmit();
  });
  requestAnimationFrame(() => (room.scrollTop = room.scrollHeight));

  const consequence = `Messages are real comments by “${AUTHOR}”: they reach this community's review queue, statistics and webhooks.`;
  return h(
    ".chat",
    h(".card.flush.window", room, composer),
    card(
      {
        title: "Try it",
        hint: "A message that draws a warning is seen by nobody until its author chooses what to do.",
      },
      h(
        ".stack.tight.samples",
        SAMPLES.map((text) => button(text, () => write(text))),
      ),
      h("p.hint", consequence),
    ),
  );
}

/** Oldest first. Simulated members' last words give the room some life. */
async function history(api, { simulated }) {
  const pages = await Promise.all([
    api.get("/comments", { author: AUTHOR, limit: 20 }),
    simulated ? api.get("/comments", { status: "published", limit: 23 }) : { items: [] },
  ]);
  const [own, published] = pages.map(({ items }) => items);
  const others = published.filter(({ author }) => author !== AUTHOR).slice(0, 3);
  return [...own, ...others].toSorted((a, b) => new Date(a.created_at) - new Date(b.created_at));
}
