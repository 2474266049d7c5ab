// What this tab remembers across a reload: tokens, links that were handed out, and forms that were not sent yet.

/** For a browser that allows no storage. @type {Map<string, string>} */
const unsaved = new Map();

/**
 * @template T
 * @param {string} key
 * @param {T} otherwise
 * @returns {T}
 */
export function recall(key, otherwise) {
  let text = unsaved.get(key);
  try {
    text ??= sessionStorage.getItem(key) ?? undefined;
  } catch {
    // Then there is only what this page has been told since it loaded.
  }
  return text === undefined ? otherwise : JSON.parse(text);
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    unsaved.set(key, JSON.stringify(value));
  }
}
