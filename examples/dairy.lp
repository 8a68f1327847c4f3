\ A dairy's week: tonnes of each product, and the margin in euros.
Maximize
 margin: 900 cheese + 600 butter + 250 yoghurt
Subject To
 milk: 10 cheese + 20 butter + 2 yoghurt <= 400
 vat_hours: 6 cheese + 2 butter + 2 yoghurt <= 200
 cold_store: 2 cheese + butter + 3 yoghurt <= 150
 contract: cheese + butter >= 20
Bounds
 yoghurt <= 30
End
