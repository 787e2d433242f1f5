/* Times browse on a game in Chromium, which is already running. It prints the seconds until the first screen has its
 * pictures, the median for a changed action, and the server's most megabytes after every tile has been drawn. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: execFileSync("sh", ["-c", "command -v chromium"]).toString().trim() });
const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
const start = performance.now();
const server = spawn("retroanim", ["browse", "--no-open", process.argv[2]], { stdio: ["ignore", "pipe", "ignore"] });
const address = String((await once(server.stdout, "data"))[0]).trim();
await page.goto(address);
await page.waitForFunction(() => document.images.length &&
  [...document.images].every((image) => image.naturalWidth || image.getBoundingClientRect().top > innerHeight));
const firstScreen = performance.now() - start;

await page.click(".tile");
await page.waitForSelector("#action");
const changes = [];
for (let i = 0; i < 7; i++) {
  changes.push(await page.evaluate((action) => new Promise((resolve) => {
    const before = performance.now();
    new MutationObserver(() => resolve(performance.now() - before)).observe(document.getElementById("large"), { childList: true });
    Object.assign(document.getElementById("action"), { value: action }).dispatchEvent(new Event("input"));
  }), i % 2 ? "walk" : "attack"));
}

const count = await page.evaluate("site.things.length");
let next = 0;
await Promise.all(Array.from({ length: 6 }, async () => {
  while (next < count) await (await fetch(`${address}preview?n=${next++}`)).arrayBuffer();
}));
const kilobytes = fs.readFileSync(`/proc/${server.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1];
console.log(firstScreen / 1000, changes.sort((a, b) => a - b)[3] / 1000, kilobytes / 1024);
server.kill("SIGINT");
await browser.close();
