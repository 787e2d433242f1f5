/* Made by retroanim gallery */
/* The tiles. Only those near the screen exist, so a game's thousands cost no more than a few. */
/* global byId, make, titleOf, fileNameOf, makePreview */
/* exported grid, showTiles, focusTile */
"use strict";

const TILE_WIDTH = 170;
const TILE_HEIGHT = 216;
const GAP = 8;
const PREVIEW_SIDE = 160;
const SPARE_ROWS = 2;
const MOST_NAMED = 12;

const grid = byId("grid", HTMLElement);
/** @type {Thing[]} */
let shown = [];
/** @type {Map<Thing, HTMLElement>} */
const tiles = new Map();
let columns = 1;
/** The place of the one tile that Tab stops at. */
let current = 0;
/** @type {(thing: Thing) => void} */
let onOpen = () => {};

/**
 * Those who use it, its other names, or its file's.
 * @param {Thing} thing
 * @returns {string}
 */
function subtitleOf(thing) {
  const names = [...new Set([...thing.names?.slice(1) ?? [], ...thing.users.flatMap((user) => user.names ?? [])])];
  if (names.length) return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
  return thing.names?.length ? fileNameOf(thing.name) : thing.name.slice(0, Math.max(thing.name.lastIndexOf("/"), 0));
}

/**
 * @param {Thing} thing
 * @returns {HTMLElement}
 */
function makeTile(thing) {
  const tile = make("button", "tile");
  const picture = make("span", thing.error ? "stage reason" : "stage", thing.error);
  if (!thing.error) picture.append(makePreview(thing, PREVIEW_SIDE));
  const subtitle = make("span", "subtitle", subtitleOf(thing));
  tile.append(picture, make("span", "caption", titleOf(thing)), Object.assign(subtitle, { title: subtitle.textContent }));
  tile.title = thing.name;
  tile.dataset.error = thing.error ?? "";
  tile.addEventListener("click", () => {
    focusTile(shown.indexOf(thing));
    onOpen(thing);
  });
  return tile;
}

/** @returns {void} */
function drawTiles() {
  columns = Math.max(Math.floor(grid.clientWidth / TILE_WIDTH), 1);
  grid.style.height = `${Math.ceil(shown.length / columns) * TILE_HEIGHT}px`;
  const top = -grid.getBoundingClientRect().top;
  const first = Math.max(Math.floor(top / TILE_HEIGHT) - SPARE_ROWS, 0) * columns;
  const end = (Math.ceil((top + innerHeight) / TILE_HEIGHT) + SPARE_ROWS) * columns;
  const places = [current, ...Array.from({ length: Math.max(end - first, 0) }, (_, i) => first + i)].filter((place) => place < shown.length);
  const wanted = new Map(places.map((place) => [shown[place], place]));
  for (const [thing, tile] of tiles) {
    if (wanted.has(thing) && tile.dataset.error === (thing.error ?? "")) continue;
    tile.querySelector("img")?.removeAttribute("src"); /* which drops its request */
    tile.remove();
    tiles.delete(thing);
  }
  const share = 100 / columns;
  for (const [thing, place] of wanted) {
    const tile = tiles.get(thing) ?? makeTile(thing);
    if (!tile.isConnected) grid.insertBefore(tile, tiles.get(shown[places.find((it) => it > place && tiles.has(shown[it])) ?? -1]) ?? null);
    tile.tabIndex = place === current ? 0 : -1;
    tile.style.cssText = `left: calc(${(place % columns) * share}% + ${GAP / 2}px); width: calc(${share}% - ${GAP}px);
      top: ${Math.floor(place / columns) * TILE_HEIGHT}px; height: ${TILE_HEIGHT - GAP}px`;
    tiles.set(thing, tile);
  }
}

/**
 * @param {Thing[]} things
 * @param {(thing: Thing) => void} open
 * @returns {void}
 */
function showTiles(things, open) {
  current = Math.max(things.indexOf(shown[current]), 0);
  shown = things;
  onOpen = open;
  drawTiles();
}

/**
 * @param {number} place
 * @returns {void}
 */
function focusTile(place) {
  current = Math.max(Math.min(place, shown.length - 1), 0);
  const top = grid.getBoundingClientRect().top + Math.floor(current / columns) * TILE_HEIGHT;
  const header = grid.offsetTop;
  scrollBy(0, top < header ? top - header : Math.max(top + TILE_HEIGHT - innerHeight, 0));
  drawTiles();
  tiles.get(shown[current])?.focus({ preventScroll: true });
}

grid.addEventListener("keydown", (event) => {
  const page = Math.max(Math.floor(innerHeight / TILE_HEIGHT) - 1, 1) * columns;
  /** @type {Record<string, number>} */
  const steps = {
    ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, PageUp: -page, PageDown: page,
    Home: -shown.length, End: shown.length,
  };
  if (!(event.key in steps) || event.altKey) return;
  event.preventDefault();
  focusTile(current + steps[event.key]);
});
addEventListener("scroll", drawTiles, { passive: true });
addEventListener("resize", drawTiles);
