import {
  costliestRowText,
  planPriceOf,
  priceByRowBlock,
  priceByRowNote,
  priceText,
  searchText,
  shortPriceText,
} from "../../../src/report/text/price.js";
import { boundText, decisionsText, priceSpanText, searchProgressText } from "../../../src/report/text/search.js";
import { names, says, upper, without } from "./support.js";

/** A profit, written as a negative cost. */
const priced = { nominalObjective: -50, objective: -40, price: 10, pricePercent: 20, delta: 0 };
const gain = { objective: -55, price: -5, pricePercent: -10 };
const badDay = (asWritten) => ({ uncertainObjective: { asWritten, worstCase: -40 } });

says("the short price", (each) => shortPriceText(planPriceOf(each), 2), priced, [
  [{}, /^costs 20%$/],
  [{ planPrice: 2 }, /^costs 4%$/],
  [gain, /^gains 10%$/],
  [{ price: -1.2345, pricePercent: null }, /^gains 1.23$/],
  [{ price: 1e-6 }, "costs nothing"],
  [{ price: 1e-6, pricePercent: null }, "costs 1e-6"],
]);

says("the price", (each) => priceText(each, each.isUnchanged), priced, [
  [{}, /^A robust plan costs 20% \(10\): the objective is -40 instead of -50\.$/],
  [gain, "gains 10% (5): the objective is -55 instead of -50."],
  [{ ...gain, pricePercent: null }, "gains 5: "],
  [{ price: null }, "A robust plan exists: its objective is -40."],
  [{ nominalObjective: null, ...badDay(-47) }, "its objective is -47, and -40 at worst."],
  [{ price: null, ...badDay(-47), chance: {} }, "its objective is -47."],
  [badDay(-47), "costs 6% (3) with the data as written", "can take 14% (7) more on a bad day, to -40."],
  [badDay(-50), "costs nothing with the data as written", "can take 20% (10) on a bad day"],
  [badDay(-40), without("bad day")],
  [{ ...badDay(-47), isUnchanged: true }, "The plan needs no change, so", "can take 14% (7) on a bad day"],
  [{ ...badDay(-47), rules: {} }, "on an ordinary day", "The worst day costs 14% (7) more, and takes it to -40."],
  [{ ...badDay(-47), reliability: 0.9 }, "In the mean its objective is -40, and against today's mean it costs 20%."],
  [{ ...badDay(-40), reliability: 0.9, dataPrice: 2 }, /^A plan with 90% reliability costs 16% .* instead of -50\.$/],
  [{ isUnchanged: true, delta: 0.05, verification: { worstCasePercent: 2 } }, "no change to stay within 5%"],
  [{ isUnchanged: true, delta: 0.05, verification: { worstCasePercent: 0 } }, "no change, so"],
  [{ isUnchanged: true, verification: { worstCasePercent: 2 } }, "no change, so"],
  [{ priceRange: { low: 5, high: 10 }, pricePercent: null }, "may be 5 to 10."],
]);

const rows = [upper("a", 1, { price: 6, sharePercent: 60 }), upper("b", 1, { price: 2, sharePercent: 20 })];
const ofCosts = { side: null, price: 2, sharePercent: 20 };
const byRow = (each) => [costliestRowText(each), priceByRowBlock(each), priceByRowNote(each)];
says("the price by row", byRow, { price: 10, priceByRow: [...rows, ofCosts] }, [
  [{}, "The most expensive constraint to protect is a, with 75% of", /errors in the costs 2 20%$/],
  [{ rules: {} }, "the worst day 2 20%"],
  [{ nodes: 1 }, /^With the discrete decisions held fixed, the most.* held fixed\.$/],
  [{ nodes: 1, priceByRow: rows }, "They leave 20% of the price unexplained"],
  [{ nodes: 1, price: 0 }, without("These are found")],
  [{ nodes: 1, priceByRow: [] }, ""],
]);

const search = { maxPrice: 0.02, over: "epsilon", value: 0.012349, failingValue: 0.0124, askedValue: 0.05 };
says("a search within a price", (search) => searchText({ search }), search, [
  [{}, "The most protection within a price of 2% is about --epsilon 1.234%."],
  [{ value: 0 }, "No protection was found within a price of 2%: --epsilon 1.24% is already too much."],
  [
    { failingValue: null, over: "gamma", value: 3 },
    /^All the protection sought, --gamma 3, can be had within a price of 2%\.$/,
  ],
  [{ failingValue: null, over: "factor" }, "A larger --factor seeks more."],
  [{ maxPrice: 0, isAffordable: true }, /^SAFE FOR FREE: an optimal plan is robust at --epsilon 5%/],
  [{ maxPrice: 0, isAffordable: false }, /^NOT FOR FREE: no optimal plan/],
  [{ over: "reliability", value: 0.99, isAffordable: true }, "All the reliability sought, 99%, can be had"],
]);

says("a span of prices", (range) => priceSpanText(range, -50), { low: 5, high: 10 }, [
  [{}, /^10% to 20%$/],
  [{ low: null }, "up to 20%"],
  [{ high: null }, "10% or more"],
  [{ low: null, high: null }, "anything"],
]);

says("a bound", boundText, { bound: 7, gap: 0.02 }, [
  [{ gap: null }, "No plan is better than 7."],
  [{ bound: null }, "No bound on the best plan is known yet."],
  [{ bound: undefined }, "No bound"],
]);

says("changed decisions", (decisions) => decisionsText({ decisions }), { count: 9, turnedOn: [], turnedOff: [] }, [
  [{}, "No yes-or-no decision changes."],
  [{ turnedOff: ["a"] }, "1 of 9 yes-or-no decisions changes: a becomes no."],
  [
    { turnedOn: names(7), turnedOff: ["a"] },
    "8 of 9 yes-or-no decisions change: n1, n2, n3, n4, n5 and 2 more become yes; a becomes no.",
  ],
]);

says("progress", searchProgressText, { objective: 10, bound: 9, gap: 0.1, nodes: 3 }, [
  [{}, /^plan 10, bound 9, gap 10%, 3 nodes$/],
  [{ objective: Infinity, bound: -Infinity, gap: Infinity }, /^no plan yet, 3 nodes$/],
]);
