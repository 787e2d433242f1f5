/* What the tests in Chromium share. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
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

const servers = [];

/* Starts browse, with a folder of its own for temporary files. RETROANIM may name another build's command. */
export async function serve(...words) {
  const temporary = fs.mkdtempSync(`${work}/tmp-`);
  const child = spawn(process.env.RETROANIM ?? "retroanim", words, { cwd: work, env: { ...process.env, TMPDIR: temporary }, stdio: ["ignore", "pipe", "ignore"] });
  servers.push(child);
  const [line] = await once(child.stdout, "data");
  return { child, temporary, address: String(line).trim() };
}

after(async () => {
  for (const child of servers) child.kill("SIGKILL");
  await browser.close();
  fs.rmSync(work, { recursive: true });
});
