/* Made by retroanim gallery */
/* What the page's scripts share. They are not modules, which a page from file:// cannot load. Whatever comes from a
 * file goes into the page as text, never as markup. */
/* exported site, byId, make, titleOf, fileNameOf, isServed, ask, messageOf, readAddress, writeAddress, fit, makePreview */
"use strict";

/**
 * @typedef {object} Row
 * @property {string} name Its file's.
 * @property {string} format
 * @property {string} [kind]
 * @property {string[]} [names]
 * @property {number} [entry] In its container.
 * @property {number} [userOf] The number of the thing whose animation it has.
 * @property {number} [behind] The set of files that it is one of.
 * @property {number[]} [sets] Those that it is drawn from.
 * @property {string} [preview]
 * @property {string} [error]
 * @property {boolean} [empty]
 */
/** @typedef {Row & {number: number, users: Thing[], files: Thing[], owners: Thing[], texts: string[]}} Thing */
/**
 * @typedef {object} Lists
 * @property {Record<string, {title: string, options: string[]}>} inputs
 * @property {Record<string, {title: string, description: string, values?: string[]}>} options
 * @property {{name: string, title: string, suffix: string, isImplied: boolean}[]} outputs
 * @property {number} [perFile] Of a written page: for how many things each script has the details.
 */

/** @type {{lists: Lists, things: Thing[]}} */
const site = { lists: { inputs: {}, options: {}, outputs: [] }, things: [] };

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

/** @type {(path: string) => string} */
const fileNameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

/** @type {(thing: Thing) => string} */
const titleOf = (thing) => thing.names?.[0] ?? thing.users[0]?.names?.[0] ?? fileNameOf(thing.name);

/** @type {() => boolean} */
const isServed = () => !site.lists.perFile;

/**
 * Asks the server, and throws its message if it refuses.
 * @param {string} route
 * @param {Record<string, string | number>} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
async function ask(route, query, signal) {
  const words = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  const response = await fetch(`${route}?${words}`, { signal });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @type {(error: unknown) => string} */
const messageOf = (error) =>
  error instanceof Error && !(error instanceof TypeError) ? error.message : "retroanim has ended: start it again.";

/** @type {() => Record<string, string>} */
const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/**
 * @param {Record<string, string>} state
 * @returns {void}
 */
function writeAddress(state) {
  history.replaceState(null, "", `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value))}`);
}

/**
 * Enlarges it by a whole number, which keeps pixels square.
 * @param {HTMLImageElement} image
 * @param {number} width
 * @param {number} height
 * @returns {void}
 */
function fit(image, width, height) {
  const fits = Math.floor(Math.min(width / image.naturalWidth, height / image.naturalHeight, height / 40));
  image.width = image.naturalWidth * Math.max(1, fits);
}

/**
 * @param {Thing} thing
 * @param {number} side
 * @returns {HTMLImageElement}
 */
function makePreview(thing, side) {
  const image = Object.assign(new Image(), { alt: "", decoding: "async" });
  image.addEventListener("load", () => fit(image, side, side));
  image.src = isServed() ? `preview?n=${thing.number}` : `previews/${thing.preview}`;
  return image;
}
