/** What a report says was uncertain. */

import {
  exactText,
  extentText,
  nothingUncertainText,
  sizeFlag,
  sizeText,
  spreadText,
} from "../../../src/report/text/uncertainty.js";
import { says, without } from "./support.js";

const errors = { coefficients: 0.1, limits: 0.1, costs: 0.1 };

says(
  "the errors",
  (size) => `${sizeText(size)} | ${sizeText(size, true)} | ${sizeFlag(size)}`,
  { epsilon: null, factor: 1 },
  [
    [{ errors }, "errors of 10% | all errors of up to 10% | --errors"],
    [{ errors, factor: 2 }, "errors of 20% | all errors of up to 20% | --factor"],
    [{ errors: { limits: 0.1, costs: 0 }, factor: 2 }, /^errors of 20% in the limits \|/],
    [{ errors, isOverridden: true }, /^the declared errors \| all errors within the declared ones \| --factor/],
    [{ errors, epsilon: 0.01 }, /^the declared errors and detected ones of 1% \|/],
    [{ coverage: 0.9 }, /^the errors that cover 90% of observations \| all the errors that cover 90%/],
    [
      { coverage: 0.9, factor: 2 },
      /^2 times the errors that cover 90% of observations \| all errors within 2 times the errors/,
    ],
  ],
);

const extent = { uncertaintySource: "declared", uncertainRows: 2, uncertainCoefficients: 3 };
says("their extent", (each) => [extentText(each, each, each.hasObjective), exactText(each, each)], extent, [
  [{}, "as declared: 3 numbers in 2 limits. What was not declared is"],
  [
    { uncertainRows: 0, hasObjective: true, sharedParameters: 2 },
    "3 numbers in the objective, with 2 shared parameters.",
  ],
  [{ uncertaintySource: "both" }, "as declared or detected", "neither declared nor detected"],
  [{ observations: {} }, "from observations", "neither observed nor declared"],
  [{ errors, isOverridden: true }, "Unless the table names them, equalities and"],
  [{ uncertainInputs: 1 }, "1 input, behind 3 numbers", "What was not declared"],
  [{ errors, uncertainInputs: 1 }, "inside formulas are taken as exact, and so are inputs"],
  [{ errors, uncertainInputs: 1, isOverridden: true }, "and unless the table names them, so are inputs"],
]);

says("nothing uncertain", (each) => nothingUncertainText(each, each), extent, [
  [{}, "the table leaves every number certain", "`audit` still tells"],
  [{ uncertaintySource: "detected" }, "no number in the inequalities looks measured", "may still be fragile"],
  [{ errors }, "every number that could err is 0, 1 or -1"],
]);

says("the objective's spread", spreadText, { asWritten: 50, plausible: 45, worstCase: 40 }, [
  [{}, "to 40 at worst, and plausibly to 45."],
  [{ plausible: 55, worstCase: 60 }, "to 60 at worst, and plausibly to 55."],
  [{ plausible: 38 }, without("plausibly")],
  [{ worstCase: 50 }, "cannot make its objective worse"],
]);
