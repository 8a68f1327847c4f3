\ A workshop plans a week's tables and chairs. With two variables, the solver's path can be drawn:
\   robust-lp solve examples/workshop.lp --html workshop.html
Maximize
 profit: 70 tables + 30 chairs
Subject To
 timber:    5 tables + chairs <= 180
 joinery:   3 tables + 2 chairs <= 150
 finishing: tables + 3 chairs <= 155
 sets:      chairs - 0.5 tables >= 0
 orders:    tables + chairs >= 15
End
