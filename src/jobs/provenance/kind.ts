/** Which job a result came from. */

export type JobName = "audit" | "solve" | "analyze" | "immunize" | "simulate" | "sweep";

/** A field that only this job's result has. */
const MARKS: Record<JobName, string> = {
  audit: "verdict",
  solve: "reducedCosts",
  analyze: "levels",
  immunize: "verification",
  simulate: "anyBad",
  sweep: "points",
};

export function jobOf(result: unknown): JobName | undefined {
  if (typeof result !== "object" || result === null) return undefined;
  return (Object.keys(MARKS) as JobName[]).find((name) => MARKS[name] in result);
}
