/* Made by retroanim gallery */
/* The search, the filters and the address. */
/* global site, grid, byId, isServed, ask, messageOf, readAddress, writeAddress, keyOf, showTiles, focusTile, openViewer, viewerState, addDetails */
"use strict";

const filters = {
  q: byId("search", HTMLInputElement),
  kind: byId("kind", HTMLSelectElement),
  scope: byId("scope", HTMLSelectElement),
  ground: byId("ground", HTMLSelectElement),
};

/** @type {(text: string) => string} Case, accents and underscores do not count. */
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();

/**
 * Whether the parts of a word between its stars occur in the text, in order.
 * @param {string} text
 * @param {string[]} pieces
 * @returns {boolean}
 */
function hasWord(text, pieces) {
  let from = 0;
  return pieces.every((piece) => {
    const at = text.indexOf(piece, from);
    from = at + piece.length;
    return at >= 0;
  });
}

/** @returns {(thing: Thing) => boolean} Whether all the words of the search are in one of a thing's own names. */
function makeMatcher() {
  const words = fold(filters.q.value).split(/\s+/).map((word) => word.split("*"));
  return (thing) => thing.texts.some((text) => words.every((pieces) => hasWord(text, pieces)));
}

/**
 * @param {Thing} thing
 * @returns {boolean}
 */
function isListed(thing) {
  if (thing.userOf !== undefined) return false;
  if (filters.scope.value === "files") return true;
  const hasFailed = Boolean(thing.error) && filters.kind.value === "failed";
  return (!thing.empty || filters.scope.value === "empty") && (hasFailed || !thing.owners.some((owner) => !owner.error));
}

/** @returns {void} */
function applyFilters() {
  const matches = makeMatcher();
  const listed = site.things.filter(isListed);
  const owners = new Set(filters.q.value ? site.things.filter(matches).flatMap((thing) => thing.owners) : []);
  const kind = filters.kind.value;
  const things = listed.filter((thing) =>
    (!kind || kind === (thing.error && !thing.empty ? "failed" : thing.kind ?? "other")) &&
    (matches(thing) || owners.has(thing) || thing.users.some(matches)));
  byId("count", HTMLElement).textContent = `${things.length.toLocaleString()} of ${listed.length.toLocaleString()}`;
  byId("nothing", HTMLElement).hidden = things.length > 0;
  document.body.dataset.ground = filters.ground.value;
  showTiles(things, (thing) => {
    const users = matches(thing) ? [] : thing.users.filter(matches);
    const user = users.find((it) => it.texts.includes(fold(filters.q.value.trim()))) ?? users[0];
    openViewer(thing, user ? { who: keyOf(user) } : {});
  });
}

/** @returns {void} */
function keepInAddress() {
  writeAddress({ ...Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, filter.value])), ...viewerState() });
}

/** @returns {void} */
function followAddress() {
  const state = readAddress();
  for (const [name, filter] of Object.entries(filters)) filter.value = state[name] ?? "";
  applyFilters();
  const thing = site.things.length === 1 && !location.hash ? site.things[0] : site.things.find((it) => keyOf(it) === state.open);
  if (thing) openViewer(thing, state);
}

/**
 * Makes the things of the rows, and links those that fold away to their owners.
 * @param {(?Row)[]} rows
 * @returns {Thing[]}
 */
function linkRows(rows) {
  const all = rows.map((row, number) => row && /** @type {Thing} */ (
    { ...row, number, users: [], files: [], owners: [], texts: [...row.names ?? [], row.name].map(fold) }));
  const things = all.filter((thing) => thing !== null);
  /** @type {Record<number, Thing[]>} */
  const ownersBySet = {};
  for (const thing of things) for (const set of thing.sets ?? []) (ownersBySet[set] ??= []).push(thing);
  for (const thing of things) {
    if (thing.userOf !== undefined) all[thing.userOf]?.users.push(thing);
    thing.owners = ownersBySet[thing.behind ?? 0] ?? [];
    for (const owner of thing.owners) owner.files.push(thing);
  }
  return things;
}

/**
 * A server has not opened anything yet. Bit by bit it says what is empty, what has failed and of what kind the rest are.
 * @returns {Promise<void>}
 */
async function survey() {
  const count = site.things.filter((thing) => thing.userOf === undefined).length;
  try {
    for (let n = 0; n < count;) {
      /** @type {Partial<Row>[]} */
      const sights = await (await ask("survey", { n })).json();
      const isFirst = n === 0;
      for (const sight of sights) Object.assign(site.things[n++], sight);
      (isFirst ? followAddress : applyFilters)();
    }
    grid.ariaBusy = "false";
  } catch (error) {
    byId("notice", HTMLElement).textContent = messageOf(error);
  }
}

filters.q.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown" && event.key !== "Enter") return;
  event.preventDefault();
  focusTile(0);
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === filters.q || viewerState().open) return;
  event.preventDefault();
  filters.q.focus();
});
for (const filter of Object.values(filters)) {
  filter.addEventListener("input", () => {
    if (filter !== filters.ground) scrollTo(0, 0);
    applyFilters();
    keepInAddress();
  });
}
addEventListener("choice", keepInAddress);
addEventListener("hashchange", followAddress);

/* What the scripts with the data call. */
Object.assign(window, {
  retroanim: {
    /** @type {(lists: Lists, rows: (?Row)[]) => void} */
    start(lists, rows) {
      Object.assign(site, { lists, things: linkRows(rows) });
      grid.ariaBusy = String(isServed());
      (isServed() ? survey : followAddress)();
    },
    addDetails,
  },
});
