import { sweepText } from "../../../src/report/text/sweep.js";
import { swept } from "./results.js";
import { chance, says, without } from "./support.js";

/** Its price in percent is ten times its value. */
const point = (value, bad, rest = {}) => ({
  value,
  status: "optimal",
  objective: 50 - 5 * value,
  price: 5 * value,
  pricePercent: 10 * value,
  risk: { anyBad: chance(bad) },
  ...rest,
});
const failed = (value, status, rest = {}) => ({ value, status, objective: null, ...rest });

says("a sweep", sweepText, swept, [
  [{ points: [point(3, 0), point(1, 0.2), point(2, 0)] }, /^At --factor 2, for a price of 20%, no sample/],
  [
    { points: [point(3, 0.1), point(1, 0.2), point(2, 0.1)] },
    /^Some samples make each .* up to --factor 3 costs 30%\./,
  ],
  [{ nominalRisk: { anyBad: chance(0) } }, /^No sample makes the optimal plan/],
  [{ uncertainRows: 0 }, /^Protection up to --factor 1 costs 20%\./, without("Overrun"), without("Brackets")],
  [
    { points: [failed(1, "infeasible"), failed(2, "failed")] },
    /^No robust plan was found.* 1 no robust plan 2 failed /,
  ],
  [{ points: [point(1e-7, 0), point(1, 0, { pricePercent: null })] }, "for a price of 0%", " 1 45 5 "],
  [
    { points: [point(1, 0, { priceRange: { low: 2, high: 5 } }), point(2, 0)] },
    "1 45 10% (4% to 10%)",
    "as a search left a gap",
  ],
  [{ points: [point(1, 0, { pricePercent: null, priceRange: { low: 2, high: 5 } })] }, "1 45 5 (2 to 5)"],
  [{ status: "limit" }, /^STOPPED: these are the points/],
  [{ status: "limit", nodes: 3 }, without("STOPPED")],
  [{ status: "limit", nodes: 3, points: [point(1, 0), failed(2, "limit")] }, /^STOPPED: these are the points/],
  [{ status: "unbounded", points: [] }, /^UNBOUNDED/],
  [{ uncertainCoefficients: 0 }, /^NOTHING UNCERTAIN/],
]);

const reached = (value) => point(value, 0.3, { reached: chance(value) });
says("a sweep of reliabilities", sweepText, { ...swept, over: "reliability", reliability: 0.9 }, [
  [{ points: [0.98, 0.5, 0.97, 0.95].map(reached) }, "A reliability of 95% costs 9.5%, and 98% costs 9.8%."],
  [
    { points: [0.7, 0.5, 0.6].map(reached) },
    "A reliability of 70% costs 7%.",
    "Holds in",
    "50% 47.5 5% 50% (49% to 51%)",
  ],
  [
    { points: [reached(0.5)], perConstraint: true },
    "A reliability per constraint of",
    "All hold together in",
    "50% 47.5 5% 70% (69% to 71%)",
  ],
  [
    { points: [failed(0.8, "failed"), failed(0.9, "infeasible", { reached: chance(0.6) })] },
    "None of these reliabilities",
    "80% failed 90% out of reach at best 60%",
  ],
]);
