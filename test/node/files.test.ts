import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeFileWhole } from "../../src/node/files.js";

test("a file is replaced whole, but never an input, and no draft is left", () => {
  const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, link] = ["file", "link"].map((name) => join(folder, name));
  writeFileWhole(file, "old", []);
  symlinkSync(file, link);
  writeFileWhole(link, "new", []);
  expect(() => writeFileWhole(link, "lost", [file])).toThrow(/is an input/);
  expect(() => writeFileWhole(folder, "", [])).toThrow(/is a folder/);
  expect(() => writeFileWhole(join(folder, "no", "file"), "", [])).toThrow(/folder does not exist/);
  expect(readFileSync(file, "utf8")).toBe("new");
  writeFileWhole(file, Uint8Array.of(0, 0x8b, 0xff), []);
  expect([...readFileSync(file)]).toEqual([0, 0x8b, 0xff]);
  expect(readdirSync(folder).sort()).toEqual(["file", "link"]);
});
