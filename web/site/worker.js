// Keeps a copy of the site, so that it opens with no network. `assemble` fills in the blanks.
/// <reference lib="webworker" />

const FOLDER = "{folder}";
const FILES = "{files}".split(" ");
// After this long, a network that neither answers nor fails counts as none.
const PATIENCE = 4000;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
// One host may have the game in several folders.
const PREFIX = `cratefort ${home} `;

/**
 * The page goes in last, so a copy that has its page is whole.
 * @returns {Promise<void>}
 */
async function keepCopy() {
  const cache = await caches.open(PREFIX + FOLDER);
  await cache.addAll(FILES);
  const page = await fetch(home, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(FOLDER)) throw new Error("The site has changed meanwhile.");
  await cache.put(home, page);
  await worker.skipWaiting();
}

/**
 * The copy before this one stays, for a tab that is still loading it.
 * @returns {Promise<void>}
 */
async function dropOldCopies() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + FOLDER);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The network comes first, so that a visit gets the newest version.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function page(request) {
  const kept = await caches.match(home, { cacheName: PREFIX + FOLDER });
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([fresh.then((response) => (response.status >= 400 ? kept : response), () => kept), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(keepCopy()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldCopies()));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  if (event.request.mode === "navigate" && [home, `${home}index.html`].includes(address)) {
    event.respondWith(page(event.request));
  } else if (address.startsWith(`${home}cratefort-`)) {
    event.respondWith(caches.match(address).then((kept) => kept ?? fetch(event.request)));
  }
});
