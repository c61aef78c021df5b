// The browser's local storage, which a private window or a mail viewer may withhold.

/**
 * @param {string} key
 * @returns {any} The stored value, or null.
 */
function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`shengci.1.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @returns {boolean} Whether the value was stored.
 */
function remember(key, value) {
  try {
    localStorage.setItem(`shengci.1.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
