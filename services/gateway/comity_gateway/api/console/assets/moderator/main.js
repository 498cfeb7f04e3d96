// Starts the console: signs in, then shows the page that the address names.

import { report } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { notice } from "../lib/parts.js";
import { failed } from "../lib/states.js";
import { identify, signIn, signInForm } from "./session.js";
import { brand, runShell } from "./shell.js";

const LINK = "#link=";
const app = document.getElementById("app");

async function start() {
  const refusal = await followLink();
  const identity = await identify();
  if (identity) return runShell(app, identity);
  const heading = [h("h1", "Sign in"), refusal && notice("caution", refusal)];
  fill(app, h("main.narrow.stack.sign-in", brand(), h(".card.stack", heading, signInForm(start))));
  app.querySelector("input").focus();
}

/** Follows #link=CODE[&to=/COMMUNITY/PAGE]. Resolves to the cause, if it was refused. */
async function followLink() {
  if (!location.hash.startsWith(LINK)) return null;
  const { link, to = "" } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  history.replaceState(null, "", `#${to}`);
  return signIn({ link }).catch((error) => error.message);
}

addEventListener("hashchange", () => location.hash.startsWith(LINK) && location.reload());
start().catch((error) =>
  report(error, () =>
    fill(
      app,
      failed(error, () => location.reload()),
    ),
  ),
);
