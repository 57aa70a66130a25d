// Texts that this browser keeps through a reload. If storage is blocked, they last until then.

/** @type {Map<string, string>} */
const inMemory = new Map();

/** @param {string} key @param {string} text */
export function keep(key, text) {
  try {
    localStorage.setItem(`newsboy-${key}`, text);
  } catch {
    inMemory.set(key, text);
  }
}

/** @param {string} key */
export function recall(key) {
  try {
    return inMemory.get(key) ?? localStorage.getItem(`newsboy-${key}`);
  } catch {
    return null;
  }
}
