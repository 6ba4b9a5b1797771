// The packs that the site's host has put into its folder `packs`. Nothing else is ever fetched.

/** @typedef {{ name: string, bytes?: Uint8Array, failure: string }} FetchedPack */

const NAME = /^[\w-]+$/;
// One byte more than the game takes, so that it can name its limit.
const MOST_BYTES = (16 << 20) + 1;
// After this long, a network that neither answers nor fails counts as none.
const PATIENCE = 4000;
const FOLDER = new URL("packs/", location.href).href;

/** @type {FetchedPack[]} */
const arrived = [];

/**
 * The copies for visits with no network. An embed stores nothing, and plain HTTP has no such store.
 * @returns {Promise<Cache | undefined>}
 */
async function copies() {
  if (/&embed\b/.test(location.hash)) return undefined;
  try {
    return await caches.open(`cratefort-packs ${FOLDER}`);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} address
 * @param {Cache | undefined} store
 * @returns {Promise<Blob | undefined>} Nothing if the site has no such file.
 */
async function download(address, store) {
  // A redirect could lead out of the site's folder.
  const response = await fetch(address, { cache: "no-cache", redirect: "manual" });
  // Some hosts answer with their front page, or with 403, for a file that they lack.
  const isPage = response.ok && response.headers.get("content-type")?.includes("text/html");
  if (isPage || [403, 404, 410].includes(response.status)) {
    await store?.delete(address);
    return undefined;
  }
  if (!response.ok) throw new Error(response.status ? `the server answered ${response.status}` : "the server leads elsewhere");
  const contents = (await response.blob()).slice(0, MOST_BYTES);
  await store?.put(address, new Response(contents)).catch(() => {});
  return contents;
}

/**
 * The network comes first, so that a player gets the host's corrections.
 * @param {string} name
 * @returns {Promise<void>}
 */
export async function loadPack(name) {
  if (!NAME.test(name)) return;
  const address = `${FOLDER}${name}.pack`;
  const store = await copies();
  const kept = await (await store?.match(address))?.blob();
  const fresh = download(address, store);
  /** @type {Promise<Blob | undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  try {
    const contents = await (kept ? Promise.race([fresh.catch(() => kept), late]) : fresh);
    const bytes = contents && new Uint8Array(await contents.arrayBuffer());
    arrived.push({ name, bytes, failure: "it has no such file, and capital letters count" });
  } catch (error) {
    const cause = error instanceof TypeError ? "there is no connection" : /** @type {Error} */ (error).message;
    arrived.push({ name, failure: `${cause}, and this browser has no copy` });
  }
}

/** @returns {string[]} The name of the pack in the page's address, if it has one. */
function inAddress() {
  return /v1(?:\/|%2F)pack(?:\/|%2F)([\w-]+)/i.exec(location.hash)?.slice(1) ?? [];
}

/** @returns {Promise<void>} */
export async function loadPackInAddress() {
  await Promise.all(inAddress().map(loadPack));
}

/**
 * Those that the gallery shows: the address's, the page's own list, and those of earlier visits.
 * @returns {Promise<void>}
 */
export async function loadKnownPacks() {
  const listed = document.querySelector("meta[name=cratefort-packs]")?.getAttribute("content") ?? "";
  const requests = (await (await copies())?.keys()) ?? [];
  const visited = requests.map((request) => request.url.slice(FOLDER.length, -".pack".length));
  await Promise.all([...new Set([...inAddress(), ...listed.split(/[\s,]+/), ...visited])].map(loadPack));
}

/** @returns {FetchedPack[]} All that have arrived since the last call. */
export function takePacks() {
  return arrived.splice(0);
}
