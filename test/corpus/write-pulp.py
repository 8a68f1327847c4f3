"""Reads a JSON list of models from in.json, and prints the LP file that PuLP writes for each."""

import json
import warnings

import pulp

warnings.simplefilter("ignore")


def lp_text(model):
    problem = pulp.LpProblem("plan", pulp.LpMinimize)
    kinds = {False: "Continuous", True: "Integer"}
    variables = [pulp.LpVariable(c["name"], c["lower"], c["upper"], kinds[c["isInteger"]]) for c in model["columns"]]

    def total(values):
        return pulp.lpSum(value * variable for value, variable in zip(values, variables) if value)

    problem += total([column["cost"] for column in model["columns"]])
    for row in model["rows"]:
        if row["lower"] is not None:
            problem += total(row["values"]) >= row["lower"], row["name"]
        if row["upper"] is not None:
            problem += total(row["values"]) <= row["upper"], row["name"] + "_"
    problem.writeLP("out.lp")
    return open("out.lp", encoding="utf8").read()


def attempt(model):
    try:
        return lp_text(model)
    except pulp.PulpError:
        return None


print(json.dumps([attempt(model) for model in json.load(open("in.json", encoding="utf8"))]))
