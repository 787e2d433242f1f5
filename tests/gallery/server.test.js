/* The guards of browse, against servers that these tests start. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import net from "node:net";
import { before, test } from "node:test";
import { sample, serve, work } from "./browser.js";

const ODD = `a"b;\r\nX-Own: <é>`;
let server;

before(async () => {
  fs.mkdirSync(`${work}/in`);
  fs.copyFileSync(sample("slime.bam"), `${work}/in/${ODD}.bam`);
  server = await serve("browse", "--no-open", "in");
});

async function send(path, options = {}, { address } = server) {
  const url = new URL(address);
  const request = http.request({ host: url.hostname, port: url.port, path: path[0] === "/" ? path : url.pathname + path, agent: false, ...options });
  const [response] = await once(request.end(), "response");
  return { status: response.statusCode, headers: response.headers, text: Buffer.concat(await response.toArray()).toString() };
}

/* Begins a download that would take minutes, and returns when its first file is there. */
async function beginLongWork(own) {
  const watcher = fs.watch(own.temporary);
  const request = http.get(`${own.address}download?n=0&format=mov&loops=490`).on("error", () => {});
  await once(watcher, "change");
  watcher.close();
  return request;
}

test("it listens on the loopback alone, under a secret that is new each time", async () => {
  const { port, pathname } = new URL(server.address);
  assert.match(server.address, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  const hex = Number(port).toString(16).toUpperCase().padStart(4, "0");
  const listening = ["tcp", "tcp6"].filter((name) => fs.existsSync(`/proc/net/${name}`)).flatMap((name) =>
    [...fs.readFileSync(`/proc/net/${name}`, "utf8").matchAll(new RegExp(`(\\w+):${hex} 0+:0000 0A`, "g"))].map((match) => match[1]));
  assert.deepEqual(listening, ["0100007F"]);
  assert.notEqual(new URL((await serve("in", "--no-open")).address).pathname, pathname);
  const second = spawnSync("retroanim", ["browse", "--no-open", "--port", port, "in"], { cwd: work });
  assert.deepEqual([second.status, String(second.stderr).includes("may be in use")], [1, true]);
});

test("it wants the secret, its own Host, and GET or HEAD", async () => {
  const { port, pathname } = new URL(server.address);
  assert.equal((await send("")).status, 200);
  for (const path of ["/", "/entries.js", `/${"0".repeat(32)}/`, `${pathname.slice(0, -2)}/`]) assert.equal((await send(path)).status, 403);
  for (const host of [`other.invalid:${port}`, "127.0.0.1", "127.0.0.1:1"]) assert.equal((await send("", { headers: { host } })).status, 403);
  assert.equal((await send("", { setHost: false })).status, 403);
  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"]) assert.equal((await send("", { method })).status, 405);
  const head = await send("preview?n=0", { method: "HEAD" });
  assert.deepEqual([head.status, head.headers["content-type"], head.text], [200, "image/png", ""]);
});

test("it takes inputs by number, and no option that names a path", async () => {
  for (const path of ["../in", "%2e%2e/in", "previews/a.png"]) assert.equal((await send(path)).status, 404);
  for (const n of ["", "1", "-1", "in", "99999999999999999999"]) assert.match((await send(`picture?n=${n}`)).text, /^n has to be/);
  for (const name of ["directory", "layers", "sprites", "images"]) assert.match((await send(`picture?n=0&${name}=in`)).text, /names a path/);
  for (const query of ["scale=0", "nonsense=1", "entry=1"]) assert.equal((await send(`picture?n=0&${query}`)).status, 400);
  assert.equal((await send("download?n=0&format=../x")).status, 400);
  assert.equal((await send("picture?n=0")).status, 200);
});

test("names stay text, in headers too", async () => {
  const { headers } = await send("download?n=0&format=gif");
  assert.equal(headers["content-disposition"], "attachment; filename*=UTF-8''a%22b%3B%5Cx0d%5Cx0aX-Own%3A%20%3C%C3%A9%3E.gif");
  assert.equal(headers["x-own"], undefined);
  const refusal = await send("picture?n=0&look=<b>");
  assert.deepEqual([refusal.headers["content-type"], refusal.headers["x-content-type-options"]], ["text/plain; charset=utf-8", "nosniff"]);
});

test("work is bounded, and dropped when the browser has gone", { timeout: 60000 }, async () => {
  assert.match((await send("download?n=0&format=gif&loops=100000")).text, /too large/);
  assert.match((await send("download?n=0&format=gif&scale=100&loops=9")).text, /too large/);
  assert.match((await send("download?n=0&format=mp4&loops=2400")).text, /too large/); /* once it is enlarged */
  assert.match((await send("download?n=0&format=mov&scale=100")).text, /too large/);
  const request = await beginLongWork(server);
  assert.equal((await send("preview?n=0")).status, 200);
  request.destroy();
  assert.equal((await send("download?n=0&format=gif")).status, 200); /* downloads take turns */
  assert.deepEqual(fs.readdirSync(server.temporary), []);
});

test("connections that say nothing keep nobody out, and are closed", { timeout: 50000 }, async () => {
  const silent = Array.from({ length: 70 }, () => net.connect(Number(new URL(server.address).port), "127.0.0.1").resume());
  const closed = silent.map((socket) => once(socket, "close"));
  await Promise.all(silent.map((socket) => once(socket, "connect")));
  assert.equal((await send("")).status, 200);
  await Promise.all(closed);
});

test("what is added to a game's override while it runs is used", async () => {
  fs.cpSync(sample("game"), `${work}/modded`, { recursive: true });
  const own = await serve("browse", "--no-open", "modded", "--only", "orb.bam");
  const first = await send("download?n=0&format=gif", {}, own);
  fs.mkdirSync(`${work}/modded/override`);
  fs.copyFileSync(sample("slime.bam"), `${work}/modded/override/orb.bam`);
  const after = await send("download?n=0&format=gif", {}, own);
  assert.equal(first.status, 200);
  assert.equal(after.text, (await send("download?n=0&format=gif")).text);
});

test("Ctrl-C leaves nothing", { timeout: 60000 }, async () => {
  const own = await serve("browse", "--no-open", "in");
  await beginLongWork(own);
  own.child.kill("SIGINT");
  assert.deepEqual(await once(own.child, "exit"), [null, "SIGINT"]);
  assert.deepEqual(fs.readdirSync(own.temporary), []);
});
