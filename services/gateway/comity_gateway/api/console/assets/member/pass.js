// The member's token. It comes in the address's fragment, which a browser sends to no server.

import { perTab } from "../lib/storage.js";

const PARTS = ["community", "member", "token"];

export function address() {
  return new URLSearchParams(location.hash.slice(1));
}

/** This tab's { community, member, token }, or null. One in the address is taken out of it. */
export function takePass() {
  const rest = address();
  if (rest.has("token")) {
    const parts = PARTS.map((name) => [name, rest.get(name)]);
    // A link that was mangled on its way may hold what no header can.
    const isWhole = parts.every(([, value]) => value) && /^[\w-]+$/.test(rest.get("token"));
    perTab.set("pass", isWhole ? Object.fromEntries(parts) : null);
    for (const name of PARTS) rest.delete(name);
    history.replaceState(null, "", `#${rest}`);
  }
  return perTab.get("pass");
}
