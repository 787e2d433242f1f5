/* Made by retroanim gallery */
/* One thing, large, with its choices and the ways out. A served page asks for each choice; a written one has a preview,
 * and scripts with the details. */
/* global site, byId, make, titleOf, fileNameOf, isServed, ask, messageOf, fit, makePreview, showControls, keyOf */
/* exported openViewer, viewerState, addDetails */
"use strict";

const PARTS = ["show", "cycle", "movement", "program", "entry", "action", "facing"];

const dialog = byId("details", HTMLDialogElement);
const stage = byId("large", HTMLElement);
const problem = byId("problem", HTMLElement);
const exportAs = byId("as", HTMLSelectElement);
const command = byId("command", HTMLElement);
const copy = byId("copy", HTMLButtonElement);
const download = byId("download", HTMLButtonElement);

/** @type {Map<number, ?Details>} Of a written page, by a thing's number. */
const loadedDetails = new Map();
/** @type {?{thing: Thing, choices: Choices, whole?: Details, now?: Details}} */
let opened = null;
let drawing = new AbortController();
/** @type {?AbortController} */
let downloading = null;

/** @type {() => Record<string, string>} For the address. */
const viewerState = () => (opened ? { open: keyOf(opened.thing), ...opened.choices, as: opened.now ? exportAs.value : "" } : {});

/** @type {() => void} */
const tellOfChange = () => void dispatchEvent(new Event("choice"));

/**
 * @param {Thing} thing
 * @param {Choices} choices
 * @returns {{n: number} & Record<string, string | number>}
 */
function queryOf(thing, { who, ...options }) {
  return { ...options, n: (thing.users.find((user) => keyOf(user) === who) ?? thing).number };
}

/**
 * @param {number} first
 * @param {(?Details)[]} list
 * @returns {void}
 */
function addDetails(first, list) {
  list.forEach((details, i) => loadedDetails.set(first + i, details));
}

/**
 * @param {number} number
 * @returns {Promise<Details>}
 */
async function loadDetails(number) {
  if (!loadedDetails.has(number)) {
    await new Promise((onload) => {
      const src = `details/${Math.floor(number / (site.lists.perFile ?? 1))}.js`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror: onload }));
    });
  }
  const details = loadedDetails.get(number);
  if (!details) throw new Error("The folder “details” is missing: make the gallery again.");
  return details;
}

/**
 * What a server would say of these choices, as far as the command goes.
 * @param {Thing} thing
 * @param {Choices} choices
 * @returns {Promise<Details>}
 */
async function writtenDetails(thing, choices) {
  const details = { ...(await loadDetails(thing.number)), ...(await loadDetails(queryOf(thing, choices).n)) };
  for (const name of PARTS.filter((part) => /^[\w-]+$/.test(choices[part] ?? ""))) {
    if (name === "show" && details.command.endsWith(` --show ${details.show}`)) {
      details.command = details.command.replace(/ --show \w+$/, "");
      details.stem = details.stem.replace(/-\w+(['"]?)$/, "$1");
    }
    details.command += ` --${name} ${choices[name]}`;
    details.stem = lengthen(details.stem, `-${choices[name]}`);
  }
  return details;
}

/** @type {(word: string, end: string) => string} Adds to a word that may be in quotes. */
const lengthen = (word, end) => word.replace(/['"]?$/, (quote) => end + quote);

/** @returns {void} */
function showCommand() {
  const output = site.lists.outputs.find(({ name }) => name === exportAs.value);
  if (!opened?.now || !output) return;
  const flag = output.isImplied ? "" : ` --format ${output.name}`;
  command.textContent = `${opened.now.command}${flag} -o ${lengthen(opened.now.stem, output.suffix)}`;
  copy.textContent = "Copy the command";
}

/**
 * @param {Thing} thing
 * @param {Details} details
 * @returns {void}
 */
function showFacts(thing, { codec, canvas, rate, frames, duration, sound, look, needs }) {
  const facts = [
    ["File", thing.name],
    ["Also", thing.names?.slice(1).join(", ")],
    ["Format", codec],
    ["Size", `${canvas.width} × ${canvas.height}, with the anchor at ${-canvas.x}, ${-canvas.y}`],
    ["Length", `${frames} at ${Number((rate[0] / rate[1]).toFixed(2))} a second: ${duration.toFixed(2)} s${sound ? ", with sound" : ""}`],
    ["Look", look],
    ["Needs", thing.format === "creature" ? "" : needs.map(fileNameOf).join(", ")],
  ];
  byId("facts", HTMLElement).replaceChildren(
    ...facts.flatMap(([term, text]) => (text ? [make("dt", "", term), make("dd", "", text)] : [])));
}

/**
 * @param {(HTMLImageElement | HTMLMediaElement)[]} elements
 * @returns {void}
 */
function putOnStage(...elements) {
  for (const old of stage.querySelectorAll("[src^='blob:']")) URL.revokeObjectURL(old.getAttribute("src") ?? "");
  stage.replaceChildren(...elements);
}

/**
 * A build without videos plays a film as a picture, which starts again with its sound.
 * @param {Thing} thing
 * @param {Choices} choices
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
async function draw(thing, choices, signal) {
  const query = queryOf(thing, choices);
  const video = thing.kind === "film" && site.lists.outputs.some(({ name }) => name === "mp4");
  const blob = await (await ask(video ? "download" : "picture", video ? { ...query, format: "mp4" } : query, signal)).blob();
  const src = URL.createObjectURL(video ? blob.slice(0, blob.size, "video/mp4") : blob);
  stage.classList.toggle("exact", Boolean(choices.scale));
  if (video) return putOnStage(Object.assign(make("video", ""), { src, controls: true, autoplay: true }));
  const image = Object.assign(new Image(), { src, alt: titleOf(thing) });
  await image.decode();
  signal.throwIfAborted();
  if (!choices.scale) fit(image, stage.clientWidth, stage.clientHeight);
  putOnStage(image);
  const sound = thing.kind === "film" && await ask("download", { ...query, format: "wav" }, signal).then((it) => it.blob(), () => null);
  if (!sound || signal.aborted) return;
  const audio = Object.assign(new Audio(URL.createObjectURL(sound.slice(0, sound.size, "audio/wav"))), { controls: true, autoplay: true });
  audio.addEventListener("play", () => {
    audio.currentTime = 0;
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(blob);
  });
  stage.append(audio);
}

/**
 * @param {Thing} thing
 * @param {Details} details
 * @param {string} [wanted]
 * @returns {void}
 */
function offerFormats(thing, details, wanted) {
  const offered = site.lists.outputs.filter(({ name }) => name !== "wav" || details.sound);
  exportAs.replaceChildren(...offered.map(({ name, title }) => new Option(title, name)));
  exportAs.value = [wanted, thing.kind === "film" && "mp4"].find((name) => offered.some((it) => it.name === name)) || offered[0].name;
}

/**
 * Shows the choices as they are now, and drops the work for earlier ones.
 * @param {string} [format]
 * @returns {Promise<void>}
 */
async function refresh(format = exportAs.value) {
  const view = opened;
  if (!view) return;
  const { thing, choices } = view;
  drawing.abort();
  const { signal } = (drawing = new AbortController());
  /** @type {(error: unknown) => void} */
  const report = (error) => void (signal.aborted || (problem.textContent = messageOf(error)));
  /** @type {(own: Choices) => Promise<Details>} */
  const describe = async (own) => (isServed() ? (await ask("details", queryOf(thing, own), signal)).json() : writtenDetails(thing, own));
  problem.textContent = "";
  stage.ariaBusy = String(isServed());
  if (isServed()) await draw(thing, choices, signal).catch(report);
  if (signal.aborted) return;
  stage.ariaBusy = "false";
  try {
    const whole = view.whole ?? await describe(choices.show ? { show: choices.show } : {});
    const now = Object.keys(choices).length ? await describe(choices).catch(report) : whole;
    if (signal.aborted) return;
    Object.assign(view, { whole, now });
    showControls(thing, whole, now ?? whole, choices, choose);
    showFacts(thing, now ?? whole);
    byId("side", HTMLElement).hidden = false;
    byId("way-out", HTMLElement).hidden = !now;
    if (!now) return;
    offerFormats(thing, now, format);
    problem.textContent ||= now.warning;
    showCommand();
    tellOfChange();
  } catch (error) {
    report(error);
  }
}

/** @type {Choose} */
function choose(name, value) {
  if (!opened) return;
  const stale = name === "show" ? ["movement", "program"] : name === "entry" ? ["action"] : [];
  opened.choices = Object.fromEntries(Object.entries({ ...opened.choices, [name]: value }).filter(([key, it]) => it && !stale.includes(key)));
  if (name === "show") opened.whole = undefined;
  tellOfChange();
  refresh();
}

/**
 * @param {Thing} thing
 * @returns {void}
 */
function listFiles(thing) {
  const files = thing.files.filter((file) => !file.empty);
  const fold = byId("behind", HTMLDetailsElement);
  Object.assign(fold, { hidden: files.length === 0, open: false });
  byId("behind-title", HTMLElement).textContent = files.length === 1 ? "The file behind it" : `The ${files.length} files behind it`;
  byId("files", HTMLElement).replaceChildren(...files.map((file) => {
    const button = make("button", "", fileNameOf(file.name));
    button.addEventListener("click", () => openViewer(file, {}));
    return button;
  }));
}

/**
 * @param {Thing} thing
 * @param {Record<string, string>} state Its choices, and `as`; anything else is left out.
 * @returns {void}
 */
function openViewer(thing, state) {
  const taken = ["who", ...site.lists.inputs[thing.format]?.options ?? []];
  opened = { thing, choices: Object.fromEntries(Object.entries(state).filter(([name, value]) => value && taken.includes(name))) };
  byId("name", HTMLElement).textContent = titleOf(thing);
  byId("controls", HTMLElement).dataset.shape = "";
  byId("side", HTMLElement).hidden = byId("way-out", HTMLElement).hidden = true;
  byId("more", HTMLElement).hidden = download.hidden = !isServed();
  byId("hint", HTMLElement).hidden = isServed();
  stage.hidden = Boolean(thing.error) && !isServed();
  problem.textContent = thing.error ?? "";
  listFiles(thing);
  if (!dialog.open) dialog.showModal();
  byId("close", HTMLElement).focus();
  putOnStage(...(thing.preview ? [makePreview(thing, Math.min(stage.clientWidth, stage.clientHeight))] : []));
  tellOfChange();
  if (!stage.hidden) refresh(state.as ?? "");
}

/** @returns {Promise<void>} */
async function save() {
  if (!opened || downloading) return downloading?.abort();
  const { signal } = (downloading = new AbortController());
  download.textContent = "Making it… Cancel";
  try {
    const response = await ask("download", { ...queryOf(opened.thing, opened.choices), format: exportAs.value }, signal);
    const name = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "");
    const href = URL.createObjectURL(await response.blob());
    Object.assign(make("a", ""), { href, download: name }).click();
    URL.revokeObjectURL(href);
  } catch (error) {
    if (!signal.aborted) problem.textContent = messageOf(error);
  }
  downloading = null;
  download.textContent = "Download";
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

dialog.addEventListener("click", (event) => {
  const box = dialog.getBoundingClientRect();
  const outside = event.x < box.left || event.x > box.right || event.y < box.top || event.y > box.bottom;
  if (event.target === dialog && outside) dialog.close();
});
dialog.addEventListener("close", () => {
  if (dialog.open) return;
  opened = null;
  drawing.abort();
  putOnStage();
  tellOfChange();
});
byId("close", HTMLElement).addEventListener("click", () => dialog.close());
exportAs.addEventListener("input", () => {
  showCommand();
  tellOfChange();
});
copy.addEventListener("click", copyCommand);
download.addEventListener("click", save);
