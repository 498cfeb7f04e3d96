// Following a stream of server-sent events. EventSource cannot send the headers that this needs.

const RETRY_MS = 3000;

/**
 * Calls `listener(entry)` for each event, and `listener(null)` on each connection, since events
 * may have been missed. A hidden tab lets go: a browser has only six connections to a host.
 */
export async function follow(api, query, listener, signal) {
  while (!signal.aborted) {
    const hiding = new AbortController();
    const changed = new Promise((resolve) => {
      document.addEventListener("visibilitychange", resolve, { once: true, signal: hiding.signal });
    });
    if (document.hidden) {
      await changed;
      continue;
    }
    changed.then(() => hiding.abort());
    const response = api.send("GET", "/events/stream", {
      query,
      signal: AbortSignal.any([signal, hiding.signal]),
    });
    // However the stream ended, the remedy is to connect again.
    await response.then(({ body }) => read(body, listener)).catch(() => {});
    await Promise.race([changed, new Promise((resolve) => setTimeout(resolve, RETRY_MS))]);
    hiding.abort();
  }
}

async function read(body, listener) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  listener(null);
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop();
    for (const line of lines) if (line.startsWith("data:")) listener(JSON.parse(line.slice(5)));
  }
}

/** Calls `action` every so often while the tab is seen, until `signal` aborts. */
export function every(milliseconds, action, signal) {
  if (signal.aborted) return;
  const timer = setInterval(() => document.hidden || action(), milliseconds);
  signal.addEventListener("abort", () => clearInterval(timer));
}

/** Runs `action` once calls have paused. */
export function debounced(milliseconds, action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

/** Runs `action` soon after a call, but only once in each period. */
export function throttled(milliseconds, action) {
  let timer = null;
  return () => {
    timer ??= setTimeout(() => {
      timer = null;
      action();
    }, milliseconds);
  };
}
