// The data folder, in local storage. Each file is one entry with the text that it has on a desktop.

const FILES = "cratefort/";
// Local storage has no order, so a second entry has the time at which a file was written.
const TIMES = "cratefort-written/";

// The game gets a failure as words for the user.
function explained(work) {
  return (...parameters) => {
    try {
      return work(...parameters);
    } catch (error) {
      const isFull = error.name === "QuotaExceededError";
      throw `this browser's storage is ${isFull ? "full" : "turned off"}`;
    }
  };
}

export const storedNames = explained(() => {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(FILES));
  const time = (name) => Number(localStorage.getItem(TIMES + name));
  return keys.map((key) => key.slice(FILES.length)).sort((a, b) => time(b) - time(a));
});

export const readStored = explained((name) => localStorage.getItem(FILES + name) ?? undefined);

let hasAskedToKeep = false;

// Some browsers put the question to the user, so it waits until there is work to lose.
function askToKeep(name) {
  if (hasAskedToKeep || !/^(progress|drafts)\//.test(name)) return;
  hasAskedToKeep = true;
  navigator.storage?.persist?.().catch(() => {});
}

export const writeStored = explained((name, text) => {
  askToKeep(name);
  localStorage.setItem(TIMES + name, Date.now());
  localStorage.setItem(FILES + name, text);
});

export const removeStored = explained((name) => {
  localStorage.removeItem(FILES + name);
  localStorage.removeItem(TIMES + name);
});
