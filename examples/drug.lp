\ Two drugs are made from an active agent, which is extracted from either of two raw materials.
\ The figures are from Ben-Tal and Nemirovski's case study in the MOSEK manual.
\ Raw materials are in kg, drugs in thousands of packs, the agent in g and the profit in dollars.
\ drug-uncertainty.csv says how well the agent's content is known.
Maximize
 profit: - 100 RawI - 199.9 RawII + 5500 DrugI + 6100 DrugII
Subject To
 agent:     0.01 RawI + 0.02 RawII - 0.5 DrugI - 0.6 DrugII >= 0
 storage:   RawI + RawII <= 1000
 manpower:  90 DrugI + 100 DrugII <= 2000
 equipment: 40 DrugI + 50 DrugII <= 800
 budget:    100 RawI + 199.9 RawII + 700 DrugI + 800 DrugII <= 100000
End
