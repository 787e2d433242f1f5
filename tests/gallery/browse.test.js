/* The served page in headless Chromium. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { before, test } from "node:test";
import { browser, retroanim, sample, serve, work } from "./browser.js";

let address;

before(async () => {
  fs.cpSync(sample(""), `${work}/in`, { recursive: true });
  fs.copyFileSync(sample("slime.bam"), `${work}/in/é猫.bam`);
  fs.writeFileSync(`${work}/in/broken.bam`, "BAM V1  ");
  ({ address } = await serve("browse", "--no-open", "in"));
});

async function visit(hash, options, steps) {
  const page = await browser.newPage({ locale: "en-US", ...options });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error));
  await page.goto(address + hash);
  await page.waitForSelector("#grid[aria-busy=false]", { state: "attached" });
  await steps(page);
  assert.deepEqual(problems, []);
  await page.close();
}

const commandIs = (page, pattern) => page.locator("#command").filter({ hasText: pattern }).waitFor();

/* The next picture that `act` leads to, once it is shown. */
async function pictureAfter(page, act) {
  const old = await page.evaluate(() => document.querySelector("#large img")?.src);
  const [response] = await Promise.all([page.waitForResponse(/picture\?/), act()]);
  await page.waitForFunction((src) => document.querySelector("#large img")?.src !== src, old);
  return Buffer.from(await (await fetch(response.url())).arrayBuffer());
}

async function download(page, format) {
  await page.selectOption("#as", format);
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  await file.saveAs(`${work}/downloads/${file.suggestedFilename()}`);
  return file.suggestedFilename();
}

const read = (name) => fs.readFileSync(`${work}/${name}`);
const knight = "in/game/chitin.key/KNIGHT.CRE";

test("a creature is found by name, turned, and downloaded as export writes it", () => visit("", {}, async (page) => {
  await page.fill("#search", "knight red");
  assert.deepEqual(await page.locator(".caption, .subtitle").allTextContents(), ["FIGHTER_OF_BALLS", "Red Knight"]);
  await page.click(".tile");
  const walking = await pictureAfter(page, () => page.locator("#action").waitFor().then(() => page.selectOption("#action", "walk")));
  await commandIs(page, /Red_Knight-walk\.webp$/);
  const turned = await pictureAfter(page, () => page.click("#anticlockwise"));
  await commandIs(page, /KNIGHT\.CRE"? --action walk --facing ssw -o Red_Knight-walk-ssw\.webp$/);
  assert.notDeepEqual(turned, walking);
  retroanim("export", "-q", knight, "--action", "walk", "--facing", "ssw", "-o", "turned.apng");
  assert.deepEqual(turned, read("turned.apng"));
  for (const format of ["webp", "gif", "apng"]) {
    assert.equal(await download(page, format), `Red_Knight-walk-ssw.${format}`);
    retroanim("export", "-qf", knight, "--action", "walk", "--facing", "ssw", "-o", `turned.${format}`);
    assert.deepEqual(read(`downloads/Red_Knight-walk-ssw.${format}`), read(`turned.${format}`));
  }
}));

test("several files come as a ZIP of what export writes", () => visit("#open=é猫.bam&cycle=1", {}, async (page) => {
  for (const [format, suffix] of [["grid", "json"], ["png", "png"]]) {
    assert.equal(await download(page, format), "é猫-1.zip");
    await commandIs(page, new RegExp(`${format === "grid" ? " --format grid" : ""} -o ['"]é猫-1.${suffix}['"]$`));
    retroanim("export", "-q", "in/é猫.bam", "--cycle", "1", "--look", "game", "--format", format, "-o", `${format}/é猫-1.${suffix}`);
    execFileSync("sh", ["-ec", `mkdir zip-${format}; LC_ALL=C.UTF-8 bsdtar -xf downloads/é猫-1.zip -C zip-${format}; diff -r ${format} zip-${format}`], { cwd: work });
  }
}));

test("each control changes the picture, and the address keeps the choices", () => visit("#open=game/chitin.key/6100.INI&action=attack", { viewport: { width: 360, height: 640 } }, async (page) => {
  await commandIs(page, "6100.INI");
  const pictures = [
    await pictureAfter(page, () => page.selectOption("#facing", "se")),
    await pictureAfter(page, () => page.selectOption("#who", { label: "Red Knight (KNIGHT.CRE)" })),
    await pictureAfter(page, () => page.fill("#colour-2", "#00ff00")),
    await pictureAfter(page, () => page.selectOption("#scale", "8")),
  ];
  assert.equal(new Set(pictures.map((picture) => picture.toString("hex"))).size, 4);
  await commandIs(page, /KNIGHT\.CRE"? --scale 8 --colors ['"][^ ]*#00ff00[^ ]* --action attack --facing se/);
  const command = await page.textContent("#command");
  await page.reload();
  await commandIs(page, command);
  assert.deepEqual(await page.evaluate(() => [document.documentElement, document.querySelector("dialog")].map((it) => it.scrollWidth - it.clientWidth)), [0, 0]);
}));

test("the keyboard reaches a monster of a container, and its files", () => visit("", {}, async (page) => {
  await page.keyboard.press("/");
  await page.keyboard.type("swamp");
  for (const key of ["Enter", "Enter"]) await page.keyboard.press(key);
  await commandIs(page, /--entry 2 -o SWAMP_BAT\.webp$/);
  for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
  await commandIs(page, /SWAMP_BAT-stand\.webp$/);
  assert.equal(await page.evaluate(() => document.activeElement.id), "action");
  await page.click("#behind-title");
  await page.click("#files button");
  await commandIs(page, /-o Monster_char\.webp$/);
}));

test("a film plays with its sound", () => visit("#open=sunset.ani", {}, async (page) => {
  await commandIs(page, "sunset.ani");
  await page.click("#name");
  await page.waitForFunction(() => {
    const player = document.querySelector("video, audio");
    if (player?.paused) player.play();
    return player?.currentTime > 0 && player.webkitAudioDecodedByteCount > 0;
  });
}));

test("a bad file or choice gets a message, and the page goes on", () => visit("#open=broken.bam", {}, async (page) => {
  await page.locator("#problem").filter({ hasText: "header is cut off" }).waitFor();
  await page.goto(`${address}#open=slime.bam&cycle=99`);
  await page.locator("#problem").filter({ hasText: "cycle 99" }).waitFor();
  await pictureAfter(page, () => page.locator("#cycle").waitFor().then(() => page.selectOption("#cycle", "1")));
  await commandIs(page, "--cycle 1");
  assert.equal(await page.textContent("#problem"), "");
}));
