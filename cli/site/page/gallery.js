/* Made by retroanim gallery */
/* Only the tiles near the screen exist, so a game's thousands cost no more than a few. Whatever comes from a file goes
 * into the page as text, never as markup. */
"use strict";

/** @typedef {{name: string, names?: string[], format: string, preview?: string, still?: boolean, error?: string}} Row */
/** @typedef {Row & {index: number, folded: string}} Entry */
/** @typedef {{property: string, value: string, title: string, frames: number}} Chapter */
/**
 * @typedef {object} Details The fields of `info --json`, and the words of a command, quoted for the shell.
 * @property {string} codec
 * @property {{x: number, y: number, width: number, height: number}} canvas
 * @property {[number, number]} rate
 * @property {number} frames
 * @property {number} duration
 * @property {boolean} sound
 * @property {Chapter[]} chapters
 * @property {string[]} needs
 * @property {string} [look]
 * @property {string[]} [shows]
 * @property {?string} show
 * @property {?string} warning
 * @property {string} command
 * @property {string} stem
 */

const TILE_WIDTH = 170;
const TILE_HEIGHT = 198;
const GAP = 8;
const PREVIEW_SIDE = 160;
const MOST_ENLARGED = 4;
const SPARE_ROWS = 2;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`the page has no #${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {string} [text]
 * @returns {HTMLElementTagNameMap[K]}
 */
function make(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

const grid = byId("grid", HTMLElement);
const search = byId("search", HTMLInputElement);
const format = byId("format", HTMLSelectElement);
const kind = byId("kind", HTMLSelectElement);
const background = byId("background", HTMLSelectElement);
const dialog = byId("details", HTMLDialogElement);
const part = byId("part", HTMLSelectElement);
const exportAs = byId("as", HTMLSelectElement);
const command = byId("command", HTMLElement);
const copy = byId("copy", HTMLButtonElement);

/** @type {Record<string, string>} What the formats that are read are called. */
let formatTitles = {};
/** @type {Entry[]} */
let entries = [];
/** @type {Entry[]} Those that pass the search and the filters. */
let shown = [];
/** @type {Map<number, HTMLElement>} By their place in `shown`. */
const tiles = new Map();
/** @type {Map<number, ?Details>} By an entry's index. */
const loadedDetails = new Map();
let entriesPerFile = 1;
let columns = 1;
/** The place of the one tile that Tab stops at. */
let current = 0;
/** @type {?Entry} */
let opened = null;

/**
 * Enlarged by a whole number, which keeps pixels square.
 * @param {Entry} entry
 * @param {number} side
 * @returns {HTMLImageElement}
 */
function makePreview(entry, side) {
  const image = Object.assign(new Image(), { alt: "", decoding: "async" });
  image.addEventListener("load", () => {
    const fits = Math.floor(side / Math.max(image.naturalWidth, image.naturalHeight));
    image.width = image.naturalWidth * Math.max(1, Math.min(fits, (MOST_ENLARGED * side) / PREVIEW_SIDE));
  });
  image.src = `previews/${entry.preview}`;
  return image;
}

/**
 * @param {Entry} entry
 * @param {number} place
 * @returns {HTMLElement}
 */
function makeTile(entry, place) {
  const tile = make("button", "tile");
  const stage = make("span", entry.error ? "stage reason" : "stage", entry.error);
  if (entry.preview) stage.append(makePreview(entry, PREVIEW_SIDE));
  tile.append(stage, make("span", "caption", entry.names?.[0] ?? entry.name.slice(entry.name.lastIndexOf("/") + 1)));
  tile.title = entry.name;
  const share = 100 / columns;
  tile.style.cssText = `left: calc(${(place % columns) * share}% + ${GAP / 2}px); width: calc(${share}% - ${GAP}px);
    top: ${Math.floor(place / columns) * TILE_HEIGHT}px; height: ${TILE_HEIGHT - GAP}px`;
  tile.addEventListener("click", () => {
    focusTile(place);
    openDetails(entry);
  });
  return tile;
}

/** @returns {void} */
function drawTiles() {
  const top = -grid.getBoundingClientRect().top;
  const first = Math.max(Math.floor(top / TILE_HEIGHT) - SPARE_ROWS, 0) * columns;
  const end = (Math.ceil((top + innerHeight) / TILE_HEIGHT) + SPARE_ROWS) * columns;
  for (const [place, tile] of tiles) {
    if ((place >= first && place < end) || place === current) continue;
    tile.remove();
    tiles.delete(place);
  }
  for (const place of [current, ...Array.from({ length: Math.max(end - first, 0) }, (_, i) => first + i)]) {
    if (place >= shown.length) continue;
    const tile = tiles.get(place) ?? grid.appendChild(makeTile(shown[place], place));
    tile.tabIndex = place === current ? 0 : -1;
    tiles.set(place, tile);
  }
}

/** @returns {number} */
function columnsThatFit() {
  return Math.max(Math.floor(grid.clientWidth / TILE_WIDTH), 1);
}

/** @returns {void} */
function layOut() {
  columns = columnsThatFit();
  tiles.clear();
  grid.replaceChildren();
  grid.style.height = `${Math.ceil(shown.length / columns) * TILE_HEIGHT}px`;
  drawTiles();
}

/**
 * Whether the parts of a word between its stars occur in the name, in order.
 * @param {string} name
 * @param {string[]} pieces
 * @returns {boolean}
 */
function matches(name, pieces) {
  let from = 0;
  return pieces.every((piece) => {
    const at = name.indexOf(piece, from);
    from = at + piece.length;
    return at >= 0;
  });
}

/** @returns {void} */
function applyFilters() {
  const words = search.value.toLowerCase().split(/\s+/).map((word) => word.split("*"));
  shown = entries.filter((entry) =>
    (!format.value || entry.format === format.value) &&
    (!kind.value || kind.value === (entry.error ? "failed" : entry.still ? "still" : "moving")) &&
    words.every((pieces) => matches(entry.folded, pieces)));
  byId("count", HTMLElement).textContent = `${shown.length.toLocaleString()} of ${entries.length.toLocaleString()}`;
  byId("nothing", HTMLElement).hidden = shown.length > 0;
  current = 0;
  layOut();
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
  tiles.get(current)?.focus({ preventScroll: true });
}

/** @returns {void} */
function showCommand() {
  const details = opened && loadedDetails.get(opened.index);
  if (!details) return;
  const [property, value] = part.value.split(" ");
  const choice = property ? ` --${property} ${value} -o ${details.stem}-${value}` : ` -o ${details.stem}`;
  command.textContent = details.command + choice + exportAs.value;
  copy.textContent = "Copy the command";
}

/**
 * @param {Details} details
 * @returns {void}
 */
function showDetails(details) {
  const { canvas, rate, chapters, shows } = details;
  const facts = [
    ["Format", details.codec],
    ["Size", `${canvas.width} × ${canvas.height}, with the anchor at ${-canvas.x}, ${-canvas.y}`],
    ["Frames", `${details.frames}, at ${Number((rate[0] / rate[1]).toFixed(2))} a second`],
    ["Length", `${details.duration.toFixed(2)} s${details.sound ? ", with sound" : ""}`],
    ["Look", details.look],
    ["Parts", chapters.length > 1 ? `${chapters.length}, by ${chapters[0].property}` : ""],
    ["Shows", shows?.join(", ")],
    ["Needs", details.needs.map((path) => path.slice(path.lastIndexOf("/") + 1)).join(", ")],
  ];
  byId("facts", HTMLElement).replaceChildren(
    ...facts.flatMap(([term, text]) => (text ? [make("dt", "", term), make("dd", "", text)] : [])));
  part.replaceChildren(
    ...(shows?.map((show) => new Option(show, `show ${show}`, false, show === details.show)) ?? [new Option("All", "")]),
    ...chapters.map((chapter) => new Option(
      `${chapter.title}: ${chapter.frames} ${chapter.frames === 1 ? "frame" : "frames"}`,
      `${chapter.property} ${chapter.value}`)));
  if (details.sound && exportAs.querySelector("[value='.mp4']")) exportAs.value = ".mp4";
  byId("problem", HTMLElement).textContent = details.warning;
  byId("body", HTMLElement).hidden = false;
  showCommand();
}

/**
 * @param {Entry} entry
 * @returns {void}
 */
function openDetails(entry) {
  opened = entry;
  byId("name", HTMLElement).textContent = entry.name;
  byId("problem", HTMLElement).textContent = entry.error ?? "";
  byId("body", HTMLElement).hidden = true;
  byId("large", HTMLElement).replaceChildren(...(entry.preview ? [makePreview(entry, 2 * PREVIEW_SIDE)] : []));
  dialog.showModal();
  const details = loadedDetails.get(entry.index);
  if (details) showDetails(details);
  if (details || entry.error) return;
  const script = document.createElement("script");
  script.src = `details/${Math.floor(entry.index / entriesPerFile)}.js`;
  script.addEventListener("error", () => {
    byId("problem", HTMLElement).textContent = "The folder “details” is missing: make the gallery again.";
  });
  document.head.append(script);
}

/** @returns {Promise<void>} */
async function copyCommand() {
  try {
    await navigator.clipboard.writeText(command.textContent ?? "");
    copy.textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(command);
    copy.textContent = "Selected: copy it with Ctrl+C";
  }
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
search.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown" && event.key !== "Enter") return;
  event.preventDefault();
  focusTile(0);
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search || dialog.open) return;
  event.preventDefault();
  search.focus();
});
for (const filter of [search, format, kind]) {
  filter.addEventListener("input", () => {
    scrollTo(0, 0);
    applyFilters();
  });
}
background.addEventListener("input", () => {
  document.body.dataset.background = background.value;
});
addEventListener("scroll", drawTiles, { passive: true });
addEventListener("resize", () => (columnsThatFit() === columns ? drawTiles() : layOut()));
dialog.addEventListener("click", (event) => {
  const box = dialog.getBoundingClientRect();
  const outside = event.x < box.left || event.x > box.right || event.y < box.top || event.y > box.bottom;
  if (event.target === dialog && outside) dialog.close();
});
byId("close", HTMLElement).addEventListener("click", () => dialog.close());
part.addEventListener("input", showCommand);
exportAs.addEventListener("input", showCommand);
copy.addEventListener("click", copyCommand);

/* What the scripts with the data call. */
Object.assign(window, {
  retroanim: {
    /** @type {(lists: {inputs: Record<string, string>, outputs: [string, string][]}) => void} */
    setLists(lists) {
      formatTitles = lists.inputs;
      exportAs.replaceChildren(...lists.outputs.map(([title, suffix]) => new Option(title, suffix)));
    },
    /** @type {(perFile: number, rows: Row[]) => void} */
    start(perFile, rows) {
      entriesPerFile = perFile;
      entries = rows.map((row, index) => ({ ...row, index, folded: [row.name, ...row.names ?? []].join(" ").toLowerCase() }));
      for (const name of new Set(rows.map((row) => row.format))) format.add(new Option(formatTitles[name] ?? name, name));
      document.body.dataset.background = background.value;
      applyFilters();
    },
    /** @type {(first: number, list: (?Details)[]) => void} */
    addDetails(first, list) {
      list.forEach((details, i) => loadedDetails.set(first + i, details));
      const details = opened && list[opened.index - first];
      if (details) showDetails(details);
    },
  },
});
