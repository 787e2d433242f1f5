/* What the tests in Chromium share. */
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const work = fs.mkdtempSync(path.join(os.tmpdir(), "retroanim-page-"));
export const sample = (name) => path.join(process.env.RETROANIM_SAMPLES, name);
export const retroanim = (...words) => execFileSync("retroanim", words, { cwd: work });

const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
export const browser = await chromium.launch({ executablePath });

after(async () => {
  await browser.close();
  fs.rmSync(work, { recursive: true });
});
