/** Requests to the program that served the page. */

const PATIENCE_MS = 10_000;

/** The program answered, and said no. Any other failure means that it could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @template T
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<T>}
 */
export async function request(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) {
    const reply = await response.json().catch(() => ({}));
    throw new Refusal(response.status, reply.error ?? `The request failed (${response.status}).`);
  }
  return response.json();
}

/**
 * Gives up after a while, because a request on weak Wi-Fi may otherwise hang for minutes.
 * @template T
 * @param {string} path
 * @param {object} [body] makes it a POST
 * @returns {Promise<T>}
 */
export function quickly(path, body) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), PATIENCE_MS);
  const post = { method: "POST", headers: { "Content-Type": "application/json" } };
  return request(path, {
    signal: abort.signal,
    ...(body && { ...post, body: JSON.stringify(body) }),
  });
}

/**
 * @param {unknown} failure
 * @returns {string}
 */
export function explain(failure) {
  return failure instanceof Refusal
    ? failure.message
    : "No answer. Check the connection, and try again.";
}
