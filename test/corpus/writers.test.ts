/** Random models go through the real writers, and must come back the same or be refused at a line. */

import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError, parseModel } from "../../src/index.js";
import { outcome } from "../support/tables.js";
import { run, withHighs } from "./peers.js";
import { ifAccepted, randomModels, rawMps, shapeOf, shapeOfModel } from "./shapes.js";

const COUNT = process.env.ROBUST_LP_SLOW ? 3000 : 300;

const each = (write) => (models) => models.map((model) => ifAccepted(() => write(rawMps(model))));
const through = (program, args, isFaulty) =>
  each((mps) => {
    const command = `${program} ${args} >log 2>&1; cat log; echo @@; cat out.*`;
    const [log, text] = run("sh", mps, "mps", ["-c", command]).split("@@\n");
    return isFaulty?.test(log) ? undefined : text;
  });

/** Each with the share of awkward models that must be read, and not refused. */
const WRITERS = {
  PuLP: [
    (models) =>
      JSON.parse(run("/usr/bin/python3", JSON.stringify(models), "json", [resolve("test/corpus/write-pulp.py")])),
    0.9,
  ],
  "GLPK's LP": [through("glpsol", "--freemps in.mps --check --wlp out.lp"), 0.98],
  "GLPK's MPS": [through("glpsol", "--freemps in.mps --check --wmps out.mps"), 0.98],
  "lp_solve's LP": [through("lp_solve", "-S3 -fmps in.mps -parse_only -wlp out.lp"), 0.1],
  "CBC's LP": [through("cbc", "in.mps -presolve off -export out.lp", /read with [1-9]/), 0.98],
  "HiGHS's LP": [each((mps) => withHighs(mps, "mps", (model) => model.exportModel("lp"))), 0.9],
};

describe.each(Object.entries(WRITERS))("%s", (_, [write, share]) => {
  test.each([false, true])("reads back, with awkward names: %s", (isAwkward) => {
    const models = randomModels(isAwkward ? COUNT : COUNT / 5, isAwkward);
    const written = write(models).flatMap((text, k) => (text ? { text, model: models[k] } : []));
    const refusals = written.flatMap(({ text, model }) => {
      const read = outcome(() => parseModel(text));
      if (read instanceof InputError) expect(read.line, text).toBeGreaterThan(0);
      else expect(shapeOfModel(read), text).toEqual(shapeOf(model));
      return read instanceof InputError ? `${read.message}\n${text}` : [];
    });
    expect(written.length).toBeGreaterThan(0.7 * models.length);
    expect(refusals.length, refusals.slice(0, 3).join("\n")).toBeLessThanOrEqual(
      isAwkward ? (1 - share) * written.length : 0,
    );
  });
});
