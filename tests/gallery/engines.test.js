/* Two sheets at once in Phaser and in PixiJS, loaded as the recipes say. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { browser, retroanim, sample, work } from "./browser.js";

const INPUTS = { slime: sample("slime.bam"), fighter: sample("game/chitin.key/FIGHTER.BAM") };
const wanted = {};
for (const [name, input] of Object.entries(INPUTS)) {
  retroanim("export", "-q", input, "-o", `${name}.json`);
  const { canvas, chapters } = JSON.parse(retroanim("info", "--json", input));
  wanted[name] = {
    anchor: [-canvas.x, -canvas.y],
    animations: chapters.map((chapter) => [chapter.title, chapter.frames, name]),
  };
}

/* Nothing listens at this address: the page's requests are answered from the folder. */
async function pageWith(library) {
  const page = await browser.newPage();
  await page.route("**/*", (route) => {
    const path = work + new URL(route.request().url()).pathname;
    return route.fulfill(fs.statSync(path).isFile() ? { path } : { contentType: "text/html", body: "" });
  });
  await page.goto("http://localhost/");
  await page.addScriptTag({ path: fileURLToPath(new URL(`node_modules/${library}`, import.meta.url)) });
  return page;
}

test("Phaser finds each sheet's own animations and anchor", async () => {
  const page = await pageWith("phaser/dist/phaser.js");
  assert.deepEqual(await page.evaluate((names) => new Promise((resolve) => new window.Phaser.Game({
    type: window.Phaser.CANVAS,
    scene: {
      preload() {
        for (const name of names) this.load.aseprite(name, `${name}.png`, `${name}.json`);
      },
      create() {
        resolve(Object.fromEntries(names.map((name) => {
          const sprite = this.add.sprite(100, 100, name);
          const animations = this.anims.createFromAseprite(name, null, sprite);
          sprite.play(animations[1].key);
          return [name, {
            anchor: [sprite.displayOriginX, sprite.displayOriginY].map(Math.round),
            animations: animations.map((it) => [it.key, it.frames.length, it.frames[0].textureKey]),
          }];
        })));
      },
    },
  })), Object.keys(INPUTS)), wanted);
});

test("PixiJS finds each sheet's own animations and anchor", async () => {
  const page = await pageWith("pixi.js/dist/pixi.js");
  assert.deepEqual(await page.evaluate(async (names) => {
    window.PIXI.Assets.setPreferences({ preferWorkers: false });
    const sheets = await Promise.all(names.map((name) => window.PIXI.Assets.load({ src: `${name}.json`, data: { cachePrefix: name } })));
    return Object.fromEntries(sheets.map((sheet, i) => {
      const sprite = new window.PIXI.AnimatedSprite(sheet.animations["Cycle 1"], false);
      return [names[i], {
        anchor: [sprite.anchor.x * sprite.width, sprite.anchor.y * sprite.height].map(Math.round),
        animations: Object.entries(sheet.animations).map(([title, frames]) => [title, frames.length, frames[0].source.label.match(/(\w+)\.png/)[1]]),
      }];
    }));
  }, Object.keys(INPUTS)), wanted);
});
