// What is picked: its marks, names and panel, on a desk, a phone and paper.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { centre, figure, lit, open, pixels } from "./browser.js";

const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
const LAYOUTS = { light: {}, dark: { colorScheme: "dark" }, phone: PHONE };
/** So many vertices that only the hubs are named. */
const ROUTES = ["from,to,count,line", ...Array.from({ length: 2400 }, (_, at) => `v${at % 400},v${(at + 1 + 31 * Math.floor(at / 400)) % 400},${at + 1},L${at}`)].join("\n");
const FLOWS = "from,to,value\na,c,5\nb,d,9\na,b,0\nc,d,1\n";
const CHORD = ["--view", "chord", "--directed", "--effort", "none", ..."abcd".split("").flatMap((id, slot) => ["--pin", `${id}=${slot}`])];

async function find(page, text) {
  await page.fill("input", text);
  await page.keyboard.press("Enter");
  await page.waitForSelector("main:not(.moving)");
}

const rows = (page) => page.$$eval("aside tbody tr", (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent).join("|")));
const round = ([x, y], reach) => ({ x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach });
/** How many pixels stand out from the ground. */
const ink = async (page, clip, isDark) => (await pixels(page, clip)).filter((value) => (isDark ? value > 90 : value < 190)).length;

for (const [name, options] of Object.entries(LAYOUTS)) {
  test(`a found dot is centred, ringed and named, in the ${name} layout`, async (t) => {
    const page = await open(t, ROUTES, ["--effort", "none", "--labels", "none"], options);
    await find(page, "v207");
    const [at, main, aside] = [await centre(page, "v207"), await page.locator("main").boundingBox(), await page.locator("aside").boundingBox()];
    const middle = options === PHONE ? [main.width / 2, (main.y + aside.y) / 2] : [aside.x / 2, main.y + main.height / 2];
    assert.ok(Math.hypot(at[0] - middle[0], at[1] - middle[1]) < 2, `${at} and ${middle}`);
    assert.ok((await ink(page, round(at, 9), name === "dark")) > 60, "no ring");
    const label = page.locator("main > svg text.picked");
    assert.equal(await label.textContent(), "v207");
    assert.ok((await ink(page, await label.boundingBox(), name === "dark")) > 60, "no name");
    assert.ok(await page.$eval("output", (line) => line.scrollWidth <= line.clientWidth), "the status is cut");

    await page.click("button[name=fit]");
    await page.waitForSelector("main:not(.moving)");
    assert.equal(await page.locator("main > svg text").count(), 13);
    const line = await page.$eval("svg + svg g.edge path", (path) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
      return [x, y];
    });
    assert.ok((await ink(page, round(line, 3), name === "dark")) >= 3, "a lit edge is faint");
  });
}

test("the panel has data, neighbours and weights, each a link that keys reach", async (t) => {
  const page = await open(t, `digraph { subgraph cluster_x { label=Shop; a } a [label=Alpha age=31 shape=box]
    a -> b [weight=1200]; c -> a [weight=2.5 label=pays since=2020]; a -> d [dir=back] }`, ["--show", "all"]);
  await find(page, "alpha");
  assert.deepEqual(await rows(page), ["id|a", "age|31", "in|Shop", "b|1,200|", "c||2.5 · pays", "d||←"]);
  await page.locator("aside a", { hasText: "pays" }).focus();
  await page.keyboard.press("Enter");
  assert.equal(await page.textContent("aside h1"), "c → Alpha");
  assert.deepEqual([await rows(page), await lit(page)], [["weight|2.5", "label|pays", "since|2020"], ["a", "c", "c>a"]]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.equal(await page.textContent("output"), "c: 1 neighbour");
  await page.keyboard.press("Escape");
  assert.ok(await page.locator("aside").isHidden());
  await page.goto(`${page.url()}#b`);
  await page.waitForSelector("aside h1:text-is('b')");
});

/** A point that lies in the ribbons from both `a` and `b`. */
const crossing = (page) =>
  page.evaluate(() => {
    const [own, other] = ["a'][data-target='c", "b"].map((id) => document.querySelector(`g[data-source='${id}'] path`));
    const { x, y, width, height } = own.getBBox();
    const grid = Array.from({ length: 1600 }, (_, at) => new DOMPoint(x + (width * (at % 40)) / 40, y + (height * at) / 1600));
    const inside = grid.filter((point) => own.isPointInFill(point) && other.isPointInFill(point));
    const point = inside[inside.length >> 1].matrixTransform(own.getScreenCTM());
    return [point.x, point.y];
  });

test("a lit ribbon tells its own value, and a flow of zero makes no neighbour", async (t) => {
  const page = await open(t, FLOWS, CHORD);
  await page.mouse.move(...(await crossing(page)));
  assert.equal(await page.textContent("output"), "b → d: 9");
  await find(page, "a");
  assert.equal(await page.textContent("output"), "a: 1 neighbour");
  await page.click("button[name=fit]");
  const at = await crossing(page);
  await page.mouse.move(...at);
  assert.equal(await page.textContent("output"), "a → c: 5");
  assert.equal(await page.evaluate(([x, y]) => document.elementFromPoint(x, y).parentNode.querySelector("title").textContent, at), "a → c: 5");
});

test("a tap that slips picks a ribbon, and the figure makes room for the panel", async (t) => {
  const page = await open(t, FLOWS, CHORD, PHONE);
  const [[x, y], device] = [await crossing(page), await page.context().newCDPSession(page)];
  for (const [type, touchPoints] of [["touchStart", [{ x: x - 8, y }]], ["touchMove", [{ x, y }]], ["touchEnd", []]]) {
    await device.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  assert.equal(await page.textContent("aside h1"), "b → d");
  const [now, aside] = [await figure(page), await page.locator("aside").boundingBox()];
  assert.ok(Math.abs(now.x + now.width / 2 - 195) < 1 && now.y + now.height <= aside.y + 1);
});

test("a table answers anywhere inside, under its heading", async (t) => {
  const table = '<table border="0" cellborder="1" cellpadding="30"><tr><td>Album</td></tr><tr><td>released</td></tr></table>';
  const page = await open(t, `graph { t [shape=plaintext label=<${table}>]; t -- u }`, ["--objective", "diagram"]);
  const { x, y } = await page.locator("g[data-id=t]").boundingBox();
  await page.mouse.move(x + 15, y + 15);
  assert.equal(await page.textContent("output"), "Album: 1 neighbour");
  await page.fill("input", "released");
  assert.deepEqual(await lit(page), ["t"]);
});

test("the box finds titles, labels of edges and rows of a matrix, and nothing invisible", async (t) => {
  const graph = "digraph { subgraph cluster_x { label=Shop; a b } ghost [style=invis]; a -> b; b -> c [label=pays]; c -> ghost }";
  const page = await open(t, graph, ["--objective", "diagram"]);
  for (const [text, status] of [["shop", "Shop: 2 vertices"], ["pays", "b → c: pays"], ["ghost", "0 matches"], ["c", "c: 1 neighbour"]]) {
    await find(page, text);
    assert.equal(await page.textContent("output"), status);
  }
  const matrix = await open(t, graph, ["--view", "reordered"]);
  await find(matrix, "b");
  assert.deepEqual(await rows(matrix), ["in|Shop", "a||←", "c|pays|"]);
  const stripe = await matrix.locator(".stripe").first().boundingBox();
  assert.ok((await pixels(matrix, { ...stripe, x: stripe.x + 2, y: stripe.y + 2, width: stripe.width - 4, height: 1 })).every((it) => it < 245));
  assert.equal(await matrix.locator(".cell").count(), 2);
});

test("on paper and without the script the figure is whole", async (t) => {
  const wide = `digraph { rankdir=LR; ${Array.from({ length: 30 }, (_, at) => `step${at}`).join(" -> ")} }`;
  const [live, dead] = [await open(t, wide, ["--host", "path"]), await open(t, wide, ["--host", "path"], { ...PHONE, javaScriptEnabled: false })];
  await find(live, "step3");
  await live.keyboard.press("Tab");
  await live.keyboard.press("+");
  await live.emulateMedia({ media: "print" });
  await live.setViewportSize({ width: 500, height: 700 });
  for (const page of [live, dead]) {
    const [{ x, y, width, height }, sheet] = [await figure(page), page.viewportSize()];
    assert.ok(x >= 0 && y >= 0 && x + width <= sheet.width + 1 && y + height <= sheet.height && width > 0.9 * sheet.width);
    assert.ok((await page.locator("header").isHidden()) && (await page.locator("aside").isHidden()));
  }
});

test("the tab has the file's name, focus has a ring, and a sideways scroll pans", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "glpdraw-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "flows.csv"), FLOWS);
  const page = await open(t, "", [join(folder, "flows.csv")]);
  assert.equal(await page.title(), "flows.csv");
  const edge = { x: 0, y: 300, width: 4, height: 10 };
  assert.equal(await ink(page, edge), 0);
  for (let step = 0; step < 5; step++) await page.keyboard.press("Tab");
  assert.equal(await ink(page, edge), 20);
  const before = await figure(page);
  await page.mouse.move(30, 300);
  await page.mouse.wheel(50, 0);
  await page.waitForFunction((x) => Math.round(x - document.querySelector("svg").getBoundingClientRect().x) === 50, before.x);
  assert.equal((await figure(page)).width, before.width);
});
