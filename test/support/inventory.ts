import { parseModel } from "../../src/index.js";

/** The production problem of Ben-Tal, Goryashko, Guslitzer and Nemirovski (2004), from its published figures. */
export function inventory(periods = 24) {
  const times = Array.from({ length: periods }, (_, t) => t + 1);
  const season = (t) => 1 + 0.5 * Math.sin((2 * Math.PI * (t - 1)) / periods);
  const made = (factories, until) => factories.flatMap((i) => times.slice(0, until).map((t) => `make${i}_${t}`));
  const sold = (until) => times.slice(0, until).reduce((sum, t) => sum + 1000 * season(t), 0);
  const costs = times.flatMap((t) => [1, 1.5, 2].map((cost, i) => `${cost * season(t)} make${i + 1}_${t}`));
  const rows = [
    ...[1, 2, 3].map((i) => `capacity${i}: ${made([i], periods).join(" + ")} <= ${(13600 * periods) / 24}`),
    ...times.map((t) => `stock_${t}: ${sold(t)} <= ${made([1, 2, 3], t).join(" + ")} <= ${sold(t) + 1500}`),
  ];
  const bounds = made([1, 2, 3], periods).map((name) => `${name} <= 567`);
  const range = (nominal) => ({ nominal, low: 0.8 * nominal, high: 1.2 * nominal });
  return {
    model: parseModel(["Minimize", costs.join(" + "), "Subject To", ...rows, "Bounds", ...bounds, "End"].join("\n")),
    uncertainty: {
      parameters: Object.fromEntries(times.map((t) => [`demand_${t}`, range(1000 * season(t))])),
      effects: times.flatMap((t) =>
        times.slice(0, t).map((s) => ({ parameter: `demand_${s}`, row: `stock_${t}`, column: "@rhs", slope: 1 })),
      ),
    },
  };
}
