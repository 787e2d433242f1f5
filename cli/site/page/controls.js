/* Made by retroanim gallery */
/* The viewer's controls, which follow from the table of options and from what a thing has. */
/* global site, byId, make, titleOf, fileNameOf, isServed */
/* exported showControls, keyOf */
"use strict";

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
 * @property {string[]} [actions]
 * @property {string[]} [facings]
 * @property {string[]} [shows]
 * @property {number[]} [programs]
 * @property {string} [look]
 * @property {string} [show]
 * @property {string} [facing]
 * @property {?string} warning
 * @property {string} command
 * @property {string} stem
 */
/** @typedef {Record<string, string>} Choices The options that the user has set, and `who`. */
/** @typedef {(name: string, value: string) => void} Choose */

const COLOURS = Object.entries({
  Metal: "#9aa0a8", Minor: "#b89a50", Major: "#4664a0", Skin: "#d29b78", Leather: "#8c5f37", Armour: "#82878c", Hair: "#5a4128",
});
const SIZES = [1, 2, 3, 4, 6, 8];
const TYPED = ["framerate", "loops", "background", "seed", "max-frames", "audio-delay", "script"];

/** @type {(thing: Thing) => string} What the address calls it. */
const keyOf = (thing) => (thing.entry ? `${thing.name}:${thing.entry}` : thing.name);

/** @type {(words: (string | number)[]) => [string, string][]} */
const asItems = (words) => words.map((word) => [String(word), String(word)]);

/**
 * The lists to choose from, as values and their texts. An empty value leaves the option unset.
 * @param {Thing} thing
 * @param {Details} whole Without any part chosen.
 * @param {Details} now
 * @returns {Record<string, [string, string][]>}
 */
function listChoices(thing, whole, now) {
  /** @type {Record<string, [string, string][]>} */
  const lists = {};
  const taken = site.lists.inputs[thing.format].options;
  if (thing.users.length) {
    lists.who = thing.users.map((user) => [keyOf(user), `${user.names?.[0] ?? "No name"} (${fileNameOf(user.name)})`]);
    lists.who.unshift(["", thing.name.toLowerCase().endsWith(".cre") ? titleOf(thing) : "Nobody"]);
  }
  if (whole.shows && whole.shows.length > 1) lists.show = asItems(whole.shows);
  const part = whole.chapters[0]?.property;
  if (whole.chapters.length > 1 && part !== "action" && taken.includes(part)) {
    lists[part] = whole.chapters.map(({ value, title, frames }) => [value, `${title}: ${frames} ${frames === 1 ? "frame" : "frames"}`]);
    lists[part].unshift(["", "All in turn"]);
  }
  if (whole.show === "programs" && whole.programs) lists.program = [["", "All at once"], ...asItems(whole.programs)];
  if (now.actions?.length) lists.action = [["", "All in turn"], ...asItems(now.actions)];
  if (now.facings) lists.facing = asItems([...now.facings, "all"]);
  if (!isServed()) return lists;
  if (taken.includes("look")) lists.look = asItems(site.lists.options.look.values ?? []);
  lists.scale = [["", "As it suits"], ...SIZES.map((size) => /** @type {[string, string]} */ ([String(size), `${size}×`]))];
  return lists;
}

/**
 * @param {HTMLSelectElement} select
 * @param {number} step
 * @returns {HTMLElement}
 */
function makeTurn(select, step) {
  const button = Object.assign(make("button", "", step > 0 ? "↻" : "↺"), { id: step > 0 ? "clockwise" : "anticlockwise" });
  button.ariaLabel = button.title = `Turn ${button.id}`;
  button.addEventListener("click", () => {
    const count = select.length - 1;
    select.selectedIndex = (select.selectedIndex + step + count) % count;
    select.dispatchEvent(new Event("input"));
  });
  return button;
}

/**
 * @param {string | undefined} value
 * @param {Choose} choose
 * @returns {HTMLElement[]}
 */
function makeColours(value, choose) {
  const pickers = COLOURS.map(([title, usual], i) => {
    const own = value?.split(",")[i];
    return Object.assign(make("input", ""), { type: "color", id: `colour-${i}`, title, ariaLabel: title, value: own?.startsWith("#") ? own : usual });
  });
  for (const picker of pickers) picker.addEventListener("change", () => choose("colors", pickers.map((it) => it.value).join()));
  const reset = Object.assign(make("button", "", "Its own"), { id: "own-colours", disabled: !value });
  reset.addEventListener("click", () => choose("colors", ""));
  return [...pickers, reset];
}

/**
 * @param {string} name
 * @param {HTMLElement[]} controls
 * @returns {HTMLElement[]}
 */
function makeRow(name, controls) {
  const option = site.lists.options[name];
  const label = make("label", "", name === "who" ? "Who" : name === "scale" ? "Size" : option.title);
  Object.assign(label, { htmlFor: controls[0].id, title: option?.description ?? "" });
  const row = make("span", "row");
  row.append(...controls);
  return [label, row];
}

/**
 * Leaves the controls alone if they would be the same, as replacing one closes its list.
 * @param {Thing} thing
 * @param {Details} whole
 * @param {Details} now
 * @param {Choices} choices
 * @param {Choose} choose
 * @returns {void}
 */
function showControls(thing, whole, now, choices, choose) {
  const lists = listChoices(thing, whole, now);
  const box = byId("controls", HTMLElement);
  const taken = isServed() ? site.lists.inputs[thing.format].options : [];
  const shape = JSON.stringify([thing.number, lists, choices.colors]);
  const focused = document.activeElement?.id;
  if (box.dataset.shape !== shape) {
    box.dataset.shape = shape;
    box.replaceChildren(...Object.entries(lists).flatMap(([name, items]) => {
      const select = Object.assign(make("select", ""), { id: name });
      select.append(...items.map(([value, text]) => new Option(text, value)));
      select.addEventListener("input", () => choose(name, select.value));
      return makeRow(name, name === "facing" ? [select, makeTurn(select, 1), makeTurn(select, -1)] : [select]);
    }), ...(taken.includes("colors") ? makeRow("colors", makeColours(choices.colors, choose)) : []));
    byId("more-controls", HTMLElement).replaceChildren(...TYPED.filter((name) => taken.includes(name)).flatMap((name) => {
      const input = Object.assign(make("input", ""), { id: name, value: choices[name] ?? "" });
      input.addEventListener("change", () => choose(name, input.value.trim()));
      return makeRow(name, [input]);
    }));
  }
  /** @type {Record<string, string | undefined>} */
  const usual = { show: now.show, facing: now.facing, look: "game" };
  for (const name of Object.keys(lists)) byId(name, HTMLSelectElement).value = choices[name] ?? usual[name] ?? "";
  if (focused) document.getElementById(focused)?.focus();
}
