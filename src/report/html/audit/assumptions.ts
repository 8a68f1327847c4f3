/** What the findings rest on, and exactly what the robust solution is guaranteed to withstand. */

import type { Method } from "../../../counterpart/specification.js";
import type { Audit } from "../../../jobs/results/audit.js";
import { isRobust } from "../../../robust/solve.js";
import { hasGap } from "../../../solve/gap.js";
import { indexText, otherScaleText } from "../../text/audit.js";
import { samplesText } from "../../text/chance.js";
import { inequalityText } from "../../text/constraints.js";
import { guaranteeText, worstCaseBlocks } from "../../text/guarantee.js";
import { recurringText } from "../../text/replay.js";
import { boundText } from "../../text/search.js";
import { exactText } from "../../text/uncertainty.js";
import type { Content } from "../markup.js";
import { blocks, folded, list, prose, section } from "../page.js";

const METHODS: Record<Method, string> = {
  irc: "the interval robust counterpart (irc)",
  rc: "the ellipsoidal robust counterpart (rc)",
  budget: "the counterpart with a budget of errors (budget)",
  lrc: "the interval robust counterpart near the audited plan (lrc)",
};

export function assumptionsSection(audit: Audit): Content {
  const { analysis, robust, simulation } = audit;
  const [level] = analysis.levels;
  const isGuaranteed = robust !== null && isRobust(robust);
  const assumptions = [
    analysis.status === "supplied"
      ? "The audited plan was supplied, and need not be optimal."
      : hasGap(analysis)
        ? `The audited plan is the best that the search found. ${boundText(analysis)}`
        : "The audited plan is one optimum of the model. If there are others, they may be more or less fragile.",
    indexText(audit).filter(Boolean).join(" "),
    otherScaleText(audit),
    recurringText(audit),
    !isGuaranteed && exactText(analysis, level),
    analysis.sharedParameters
      ? `Each ${analysis.uncertainInputs ? "input" : "shared parameter"} moves once for all its numbers${analysis.hasSets ? ", within the sets" : ""}. All other errors are taken as independent.`
      : "The errors are taken as independent. Errors with a common cause would add up to more.",
    simulation && `The simulation draws ${samplesText(simulation, analysis, level)} from seed ${simulation.seed}.`,
    robust?.nodes !== undefined &&
      "Each plan is checked with its discrete decisions exact. That none is better rests on the search.",
    robust && robust.reliability === undefined && `The method is ${METHODS[robust.method]}.`,
  ];
  return [
    section("Assumptions", list(...assumptions)),
    isGuaranteed &&
      section(
        robust.chance ? "The method" : "The guarantee",
        prose(guaranteeText(robust)),
        !robust.chance &&
          robust.worstCases.map((worst) =>
            folded(
              `The worst data for ${worst.name} ${inequalityText(worst)}`,
              blocks(...worstCaseBlocks(worst, robust)),
            ),
          ),
      ),
  ];
}
