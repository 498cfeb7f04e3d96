// Calling the gateway. Addresses are relative, so that a proxy may put it under any path.

import { sentence } from "./format.js";

export class ApiError extends Error {
  /** `status` is 0 when no answer came. */
  constructor(status, problem) {
    super(sentence(problem.detail));
    this.status = status;
    this.problem = problem;
  }
}

/** A template tag that escapes its values: path`/comments/${id}`. */
export function path(parts, ...values) {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/** Empty values are left out, and a list repeats its name. */
export function queryString(query = {}) {
  const pairs = Object.entries(query)
    .flatMap(([name, value]) => [value].flat().map((each) => [name, each]))
    .filter(([, value]) => value !== null && value !== undefined && value !== "");
  return pairs.length ? `?${new URLSearchParams(pairs)}` : "";
}

/**
 * `credentials.headers()` gives the headers that say who is calling. After a 401,
 * `credentials.renew()`, if there is one, is awaited, and the request is sent again.
 */
export function client(prefix, credentials) {
  async function send(method, route, { body, query, headers, ...options } = {}) {
    const isJson = body !== undefined && !(body instanceof Blob);
    for (;;) {
      const response = await reach(prefix + route + queryString(query), {
        method,
        body: isJson ? JSON.stringify(body) : body,
        headers: {
          ...(isJson && { "Content-Type": "application/json" }),
          ...credentials.headers(),
          ...headers,
        },
        cache: "no-store",
        ...options,
      });
      if (response.ok) return response;
      if (response.status !== 401 || !credentials.renew) throw await errorIn(response);
      await credentials.renew();
    }
  }

  async function json(method, route, options) {
    const text = await (await send(method, route, options)).text();
    return text ? JSON.parse(text) : null;
  }

  const writing = (method) => (route, body, options) => json(method, route, { body, ...options });
  return {
    send,
    get: (route, query, options) => json("GET", route, { query, ...options }),
    post: writing("POST"),
    put: writing("PUT"),
    patch: writing("PATCH"),
    delete: (route, options) => json("DELETE", route, options),
  };
}

async function reach(address, options) {
  try {
    return await fetch(address, options);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new ApiError(0, {
      detail: "Comity cannot be reached. Check the connection, and try again",
    });
  }
}

async function errorIn(response) {
  const problem = await response.json().catch(() => null);
  const fallback = { detail: `The server answered with status ${response.status}` };
  return new ApiError(response.status, typeof problem?.detail === "string" ? problem : fallback);
}
