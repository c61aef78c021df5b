// The browser's storage, which a private window or a mail viewer may withhold. Session storage is one tab's own.

const storagePrefix = "shengci.1.";

/**
 * @param {string} key
 * @param {"localStorage" | "sessionStorage"} storage
 * @returns {any} The stored value, or null.
 */
function recall(key, storage = "localStorage") {
  try {
    return JSON.parse(window[storage].getItem(storagePrefix + key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value Undefined removes the key.
 * @param {"localStorage" | "sessionStorage"} storage
 * @returns {boolean} Whether the value was stored.
 */
function remember(key, value, storage = "localStorage") {
  try {
    if (value === undefined) window[storage].removeItem(storagePrefix + key);
    else window[storage].setItem(storagePrefix + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * Returns the rest of each key that starts so.
 * @param {string} start
 */
function storedAfter(start) {
  const whole = storagePrefix + start;
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(whole) ? [key.slice(whole.length)] : []));
  } catch {
    return [];
  }
}
