/** `ModelBuilder`: a model written in code, over the user's own objects. Every job takes one in place of a `Model`. */

import { hasPart, Part } from "../inputs/expression.js";
import type { Objective } from "../inputs/formulation-types.js";
import type { RangeOptions, Solution } from "../jobs/named-solve.js";
import type { Outcome } from "../jobs/outcome.js";
import { solve } from "../jobs/solve.js";
import { InputError } from "../model/errors.js";
import type { InputErrorFields } from "../model/formulas.js";
import { isDiscrete, type Model } from "../model/model.js";
import { describe, quote } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import {
  type ConstraintOptions,
  checkedInput,
  checkOwner,
  columnWith,
  defaultColumn,
  expressionFor,
  type ForEach,
  optionFor,
  rowOf,
  rowWithPenalty,
  VARIABLE_OPTIONS,
  type VariableOptions,
} from "./declarations.js";
import { Draft } from "./draft.js";
import { Comparison, expressionOf, type LinearExpression, type QuadraticExpression } from "./expressions.js";
import { Constraint, Input, Variable } from "./handles.js";
import { checkCallback, type Indexed, type IndexSet, itemsOf, type KeysOf, valueFor } from "./index-sets.js";
import { checkName, membersOf } from "./names.js";
import { addPiecewise, type Point } from "./piecewise.js";

export class ModelBuilder {
  private readonly draft: Draft;
  /** From the last call of `solve` that found a solution. */
  private last: Partial<Pick<Solution, "basis" | "variables">> = {};

  constructor(name = "") {
    if (name !== "") checkName(name, "a model");
    this.draft = new Draft(name);
  }

  variable(name: string, options: VariableOptions = {}): Variable {
    checkName(name, "a variable");
    checkOptionNames(options, VARIABLE_OPTIONS);
    return this.draft.addVariables([columnWith(defaultColumn(name), options, this.draft)])[0];
  }

  /** A variable for each item of the index set. */
  variables<Set extends IndexSet>(
    name: string,
    set: Set,
    options: ForEach<KeysOf<Set>, VariableOptions> = {},
  ): Indexed<KeysOf<Set>, Variable> {
    checkName(name, "a family of variables");
    checkOptionNames(options, [...VARIABLE_OPTIONS, "label"]);
    const { definitions, directory } = membersOf(name, set, options.label, (member, keys) => {
      const own: VariableOptions = {
        min: optionFor(member, "min", options.min, keys),
        max: optionFor(member, "max", options.max, keys),
        integer: valueFor(options.integer, keys),
        binary: valueFor(options.binary, keys),
        semiContinuous: valueFor(options.semiContinuous, keys),
      };
      return columnWith(defaultColumn(member), own, this.draft);
    });
    return directory.indexed(this.draft.addVariables(definitions));
  }

  /** A number that `set` can change, and that is uncertain if it has an `error`. */
  input(name: string, value: number, error?: InputErrorFields): Input {
    checkName(name, "an input");
    return this.draft.addInputs([checkedInput({ name, value, error })])[0];
  }

  /** An input for each item of the index set. Their errors are independent, unless they are `shared`. */
  inputs<Set extends IndexSet>(
    name: string,
    set: Set,
    value: number | ((...keys: KeysOf<Set>) => number),
    error?: InputErrorFields | ((...keys: KeysOf<Set>) => InputErrorFields | undefined),
    options: ForEach<KeysOf<Set>, object> = {},
  ): Indexed<KeysOf<Set>, Input> {
    checkName(name, "a family of inputs");
    checkOptionNames(options, ["label"]);
    const aliases = [name];
    const { definitions, directory } = membersOf(name, set, options.label, (member, keys) =>
      checkedInput({ name: member, aliases, value: valueFor(value, keys), error: valueFor(error, keys) }),
    );
    return directory.indexed(this.draft.addInputs(definitions));
  }

  constraint(name: string, comparison: Comparison, options: ConstraintOptions = {}): Constraint {
    checkName(name, "a constraint");
    checkOptionNames(options, ["penalty"]);
    return this.draft.addConstraints([rowWithPenalty(name, comparison, options.penalty, this.draft)])[0];
  }

  /** A constraint for each item of the index set. */
  constraints<Set extends IndexSet>(
    name: string,
    set: Set,
    rule: (...keys: KeysOf<Set>) => Comparison,
    options: ForEach<KeysOf<Set>, ConstraintOptions> = {},
  ): Indexed<KeysOf<Set>, Constraint> {
    checkName(name, "a family of constraints");
    checkCallback(rule, quote(name));
    checkOptionNames(options, ["penalty", "label"]);
    const { definitions, directory } = membersOf(name, set, options.label, (member, keys) =>
      rowWithPenalty(member, valueFor(rule, keys), optionFor(member, "penalty", options.penalty, keys), this.draft),
    );
    return directory.indexed(this.draft.addConstraints(definitions));
  }

  /** At most one of the variables is not 0. */
  sos1(name: string, variables: Iterable<Variable>): this {
    return this.withSet(name, 1, variables);
  }

  /** At most two of the variables are not 0, and two such are neighbours in this order. */
  sos2(name: string, variables: Iterable<Variable>): this {
    return this.withSet(name, 2, variables);
  }

  /**
   * The value at `argument` of the function that is linear between the points, which are in the order of their x. It keeps
   * `argument` between the first and the last. Two points with one x make a jump, at which any value between theirs is allowed.
   */
  piecewise(name: string, argument: LinearExpression, points: Iterable<Point>): LinearExpression {
    checkName(name, "a piecewise-linear function");
    return expressionOf(addPiecewise(this.draft, name, argument, points), this.draft) as LinearExpression;
  }

  /** Replaces any objectives that the model has. */
  minimize(objective: number | QuadraticExpression, name?: string): this {
    return this.withObjective("first", "minimize", objective, name);
  }

  /** Replaces any objectives that the model has. */
  maximize(objective: number | QuadraticExpression, name?: string): this {
    return this.withObjective("first", "maximize", objective, name);
  }

  /** Chooses among the solutions that are optimal for the objectives so far. */
  thenMinimize(objective: number | LinearExpression, name?: string): this {
    return this.withObjective("later", "minimize", objective, name);
  }

  /** Chooses among the solutions that are optimal for the objectives so far. */
  thenMaximize(objective: number | LinearExpression, name?: string): this {
    return this.withObjective("later", "maximize", objective, name);
  }

  /** Changes an input's value. It keeps its error, unless one is given. */
  set(input: Input, value: number, error?: InputErrorFields): this;
  /** Changes those of a variable's options that are given. */
  set(variable: Variable, options: VariableOptions): this;
  /** Replaces a constraint, or only its right-hand side. */
  set(constraint: Constraint, replacement: Comparison | number | QuadraticExpression): this;
  set(handle: Input | Variable | Constraint, given: unknown, error?: InputErrorFields): this {
    if (!(handle instanceof Input || handle instanceof Variable || handle instanceof Constraint))
      throw new InputError(`set takes one input, variable or constraint, not ${describe(handle)}`);
    const { draft } = this;
    const subject = `set(${quote(handle.name)})`;
    checkOwner(handle, subject, draft);
    if (handle instanceof Input) {
      draft.changeInput(handle, (old) => checkedInput({ ...old, value: given as number, error: error ?? old.error }));
    } else if (handle instanceof Variable) {
      if (typeof given !== "object")
        throw new InputError(`${subject} takes options such as { min: 1, max: 5 }, not ${describe(given)}`);
      checkOptionNames(given, VARIABLE_OPTIONS);
      draft.changeVariable(handle, (old) => columnWith(old, given as VariableOptions, draft));
    } else {
      draft.changeConstraint(handle, (old) =>
        given instanceof Comparison
          ? rowOf(old.name, given, draft)
          : { ...old, right: expressionFor(subject, given, draft) },
      );
    }
    return this;
  }

  /** The model as it is now. Later changes do not affect it. */
  toModel(): Model {
    return this.draft.editions.model();
  }

  /** As the function `solve`, with a warm start from the last call. The result's `options` record that start. */
  solve(options: RangeOptions = {}): Outcome<Solution> {
    if (typeof options !== "object" || options === null) checkOptionNames(options, []);
    const model = this.toModel();
    const { basis, variables } = this.last;
    const mayPivot = !model.quadratic && options.algorithm !== "interior" && options.vertex !== false;
    const warmStart = isDiscrete(model) ? { start: variables && valuesFor(model, variables) } : mayPivot && { basis };
    const result = solve(model, { ...warmStart, ...options });
    if (result.objective !== null) this.last = { basis: result.basis ?? basis, variables: { ...result.variables } };
    return result;
  }

  private withSet(name: string, type: 1 | 2, given: unknown): this {
    checkName(name, "an SOS");
    const subject = `the SOS ${quote(name)}`;
    const members = itemsOf(given, subject).map((member) => {
      if (!(member instanceof Variable)) throw new InputError(`${subject} takes variables, not ${describe(member)}`);
      return expressionFor(subject, member, this.draft);
    });
    this.draft.addSet(name, type, members);
    return this;
  }

  private withObjective(place: "first" | "later", sense: Objective["sense"], given: unknown, name?: string): this {
    if (name !== undefined) checkName(name, "an objective");
    const expression = expressionFor("the objective", given, this.draft);
    this.draft.changeObjectives((before) => {
      if (place === "first") return [{ name: name ?? "objective", sense, expression }];
      if (before.length === 0) throw new InputError("a later objective needs a first; call minimize or maximize");
      if (hasPart(expression, Part.product) || hasPart(before[0].expression, Part.product))
        throw new InputError("a model with several objectives must have linear ones");
      return [...before, { name: name ?? `objective ${before.length + 1}`, sense, expression }];
    });
    return this;
  }
}

/** A change to the model may have removed some auxiliary variables. */
function valuesFor({ columnNames }: Model, values: Readonly<Record<string, number>>): Record<string, number> {
  return Object.fromEntries(columnNames.flatMap((name) => (Object.hasOwn(values, name) ? [[name, values[name]]] : [])));
}
