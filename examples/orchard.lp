\ Fields are planted now, whole. After the harvest, what falls short of the contracts is bought, and the rest is sold.
Maximize
 \ The contracts bring 45000.
 profit: 45000 - 900 apple_fields - 700 pear_fields + 130 sell_apples + 150 sell_pears - 260 buy_apples - 290 buy_pears
Subject To
 land: apple_fields + pear_fields <= 25
 apples: 20 apple_fields + buy_apples - sell_apples = 180
 pears: 14 pear_fields + buy_pears - sell_pears = 90
Bounds
 sell_apples <= 250
General
 apple_fields pear_fields
End
