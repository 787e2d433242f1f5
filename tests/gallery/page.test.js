/* The gallery in headless Chromium, opened from file://. */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";
import { browser, sample, work } from "./browser.js";

const HOSTILE = `<img src=x onerror=alert(1)> it's "$HOME" #1%`;
const MANY = 3000;

before(() => {
  fs.cpSync(sample(""), `${work}/in`, { recursive: true });
  fs.copyFileSync(sample("slime.bam"), `${work}/in/${HOSTILE}.bam`);
  fs.copyFileSync(sample("slime.bam"), Buffer.from(`${work}/in/-odd\xff\n.bam`, "latin1"));
  fs.writeFileSync(`${work}/in/broken.bam`, "BAM V1  ");
  const clear = inflateSync(fs.readFileSync(sample("slime.bam")).subarray(12));
  for (let i = 0; i < clear.readUInt16LE(8); i++) clear.writeUInt32LE(0x10001, clear.readUInt32LE(12) + 12 * i); /* one pixel each */
  fs.writeFileSync(`${work}/in/clear.bam`, clear);
  assert.equal(spawnSync("retroanim", ["gallery", "in", "-o", "few"], { cwd: work }).status, 1);
  fs.mkdirSync(`${work}/lots`);
  for (let i = 0; i < MANY; i++) fs.linkSync(`${work}/in/cat.hg3`, `${work}/lots/cat${1000 + i}.hg3`);
  execFileSync("retroanim", ["gallery", "-q", "lots", "-o", "many", "--max-frames", "1"], { cwd: work });
});

/* Runs `steps` on a fresh page, which must have had no error and asked for nothing but its own files. */
async function visit(site, options, steps) {
  const page = await browser.newPage({ locale: "en-US", ...options });
  const problems = [], requests = [];
  page.on("pageerror", (error) => problems.push(error));
  page.on("dialog", (dialog) => problems.push(dialog.message()));
  page.on("requestfailed", (request) => request.failure().errorText.includes("ABORTED") || problems.push(request.url()));
  page.on("request", (request) => requests.push(request.url()));
  const folder = pathToFileURL(`${work}/${site}/`).href;
  await page.goto(`${folder}index.html`);
  await steps(page, requests);
  assert.deepEqual([...problems, ...requests.filter((url) => !url.startsWith(folder) && !url.startsWith("data:"))], []);
  await page.close();
}

const captions = (page) => page.locator(".caption").allTextContents();

async function openEntry(page, words) {
  await page.fill("#search", words);
  await page.locator(".tile").first().click();
}

test("previews load, and are enlarged by whole numbers without smoothing", () => visit("few", {}, async (page) => {
  await page.fill("#search", "chitin orb");
  const image = page.locator(".tile img[width]");
  assert.deepEqual(await image.evaluate((it) => [it.naturalWidth, it.width, getComputedStyle(it).imageRendering]), [64, 128, "pixelated"]);
}));

test("the search and the filters narrow the grid", () => visit("few", {}, async (page) => {
  await page.fill("#search", "CA*T.");
  assert.deepEqual(await captions(page), ["cat.anm", "cat.hg3"]);
  await page.selectOption("#kind", "film");
  assert.ok(await page.isVisible("#nothing"));
  await page.fill("#search", "");
  assert.deepEqual(await captions(page), ["sunset.ani"]);
  await page.selectOption("#ground", "light");
  assert.equal(await page.locator(".tile .stage").evaluate((it) => getComputedStyle(it).backgroundColor), "rgb(255, 255, 255)");
}));

test("a game is its things by name, and what is folded or empty shows when asked for", () => visit("few", {}, async (page) => {
  await page.fill("#search", "game/");
  const things = await captions(page);
  assert.deepEqual(things.slice(0, 3), ["FIGHTER_OF_BALLS", "Orb of Light", "Long Sword"]);
  await page.selectOption("#scope", "files");
  assert.deepEqual((await captions(page)).filter((name) => !things.includes(name)).map((name) => name.slice(-6)).sort(), ["A1.BAM", "A1.BAM", "G1.BAM", "G1.BAM"]);
  await page.fill("#search", "clear.bam");
  for (const [scope, wanted] of [["empty", ["clear.bam"]], ["", []]]) {
    await page.selectOption("#scope", scope);
    assert.deepEqual(await captions(page), wanted);
  }
  await openEntry(page, "red knight");
  await page.selectOption("#action", "attack");
  await page.locator("#command").filter({ hasText: /KNIGHT\.CRE --action attack -o Red_Knight-attack\.webp$/ }).waitFor();
}));

test("a bad file is listed with its reason", () => visit("few", {}, async (page) => {
  await page.selectOption("#kind", "failed");
  assert.match(await page.textContent(".tile"), /header is cut off.*broken\.bam/);
}));

test("names stay text, and the copied command works in a shell", () => visit("few", { permissions: ["clipboard-read", "clipboard-write"] }, async (page) => {
  for (const [words, name] of [["onerror", Buffer.from(HOSTILE)], ["-odd", Buffer.from("-odd\xff\n", "latin1")]]) {
    await openEntry(page, words);
    await page.waitForSelector(".tile img[width]");
    await page.selectOption("#cycle", "1");
    await page.selectOption("#as", "gif");
    await page.click("#copy");
    await page.getByText("Copied").waitFor();
    execFileSync("bash", ["-c", await page.evaluate(() => navigator.clipboard.readText())], { cwd: work, stdio: "ignore" });
    assert.ok(fs.existsSync(Buffer.concat([Buffer.from(`${work}/`), name, Buffer.from("-1.gif")])));
    await page.keyboard.press("Escape");
  }
  await page.fill("#search", "onerror");
  assert.deepEqual(await captions(page), [`${HOSTILE}.bam`]);
}));

test("an AMOS file offers its shows", () => visit("few", {}, async (page) => {
  await openEntry(page, "meadow");
  await page.waitForSelector("#command");
  assert.deepEqual(await page.locator("#show option").allTextContents(), ["scene", "pictures"]);
  assert.match(await page.textContent("#command"), /meadow\.amos -o meadow\.webp$/);
  await page.selectOption("#show", "pictures");
  await page.locator("#command").filter({ hasText: /meadow\.amos --show pictures -o meadow-pictures\.webp$/ }).waitFor();
}));

test("thousands of entries load lazily, and the keyboard reaches the last", () => visit("many", {}, async (page, requests) => {
  assert.equal(await page.textContent("#count"), "3,000 of 3,000");
  for (const key of ["/", "ArrowDown", "End", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await page.waitForSelector("#command");
  assert.match(await page.textContent("#command"), /cat3998\.hg3 --max-frames 1 -o cat3998\.webp$/);
  await page.keyboard.press("Escape");
  assert.equal(await page.evaluate(() => document.activeElement.title), "cat3998.hg3");
  assert.ok(requests.length < 150 && (await page.locator(".tile").count()) < 80);
}));

test("it fits a phone, in dark mode", () => visit("few", { viewport: { width: 360, height: 640 }, colorScheme: "dark" }, async (page) => {
  await openEntry(page, "fighter.bam");
  await page.waitForSelector("#command");
  assert.deepEqual(await page.evaluate(() => [document.documentElement, document.querySelector("dialog")].map((it) => it.scrollWidth - it.clientWidth)), [0, 0]);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(21, 23, 28)");
}));
