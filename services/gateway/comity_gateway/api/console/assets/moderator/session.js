// The moderator's session. The key is sent once, to start it, and kept nowhere.

import { client, path } from "../lib/api.js";
import { button, field, form } from "../lib/controls.js";
import { dialog } from "../lib/dialog.js";
import { foreground, h } from "../lib/dom.js";
import { notice } from "../lib/parts.js";
import { lasting } from "../lib/storage.js";

const headers = () => ({ "X-CSRF-Token": lasting.get("csrf") ?? "" });
const session = client("console/session", { headers });
// One object, so that open pages see who has signed in again.
const identity = {};
let renewing = null;

export const root = client("v1", { headers, renew });

export function communityApi(id) {
  return client(path`v1/communities/${id}`, { headers, renew });
}

/** Who is signed in, or null. */
export async function identify() {
  if (!lasting.get("csrf")) return null;
  try {
    return Object.assign(identity, await session.get(""));
  } catch (error) {
    if (error.status !== 401) throw error;
    lasting.set("csrf", null);
    return null;
  }
}

export async function signIn(secret) {
  lasting.set("csrf", (await session.post("", secret)).csrf_token);
}

export async function signOut() {
  await session.delete("");
  lasting.set("csrf", null);
  location.replace(location.pathname);
}

export function signInForm(done) {
  async function action(data) {
    await signIn({ key: data.get("key"), name: data.get("name").trim() || null });
    await done();
  }
  const key = h("input", {
    name: "key",
    type: "password",
    required: true,
    autocomplete: "current-password",
  });
  const name = h("input", { name: "name", maxlength: 60, autocomplete: "username" });
  return form(
    { submit: "Sign in", action, kind: "primary large grow" },
    field("Key", key, [
      "A moderator key, or the admin key. ",
      h("code", "comity up"),
      " says where that is kept.",
    ]),
    field(
      "Your name (optional)",
      name,
      "If you share the key, this tells you apart in the queue and the audit log.",
    ),
  );
}

/** Requests wait while the moderator signs in over the page, so nothing typed in it is lost. */
function renew() {
  renewing ??= new Promise((resolve) => {
    const signedIn = async (close) => {
      await identify();
      close();
      reminder.remove();
      renewing = null;
      resolve();
    };
    const askForKey = () =>
      dialog("Your session has ended", (close) => [
        h("p.muted", "Sign in again to carry on where you are."),
        signInForm(() => signedIn(close)),
      ]).then(remind);
    const again = button("Sign in again", askForKey, { kind: "small" });
    const reminder = h(".signed-out", notice("caution", h(".row", "You are signed out.", again)));
    const remind = () => {
      const host = foreground();
      if (!renewing || reminder.parentNode === host) return;
      host.append(reminder);
      host.addEventListener("close", remind);
    };
    askForKey();
  });
  return renewing;
}
