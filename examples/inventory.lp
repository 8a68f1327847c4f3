\ Six months of production. Regular hours are cheap but limited, overtime is dear, and stock costs to keep.
Minimize
 cost:
  10 make_1 + 18 overtime_1 + 0.5 stock_1
  + 10 make_2 + 18 overtime_2 + 0.5 stock_2
  + 11 make_3 + 18 overtime_3 + 0.5 stock_3
  + 13 make_4 + 18 overtime_4 + 0.5 stock_4
  + 13 make_5 + 18 overtime_5 + 0.5 stock_5
  + 11 make_6 + 18 overtime_6 + 0.5 stock_6
Subject To
 \ What comes in, less what is kept, is what is sold. The first month opens with nothing in stock.
 demand_1: make_1 + overtime_1 - stock_1 = 800
 demand_2: stock_1 + make_2 + overtime_2 - stock_2 = 900
 demand_3: stock_2 + make_3 + overtime_3 - stock_3 = 1100
 demand_4: stock_3 + make_4 + overtime_4 - stock_4 = 1300
 demand_5: stock_4 + make_5 + overtime_5 - stock_5 = 1200
 demand_6: stock_5 + make_6 + overtime_6 - stock_6 = 900
Bounds
 make_1 <= 1100
 overtime_1 <= 300
 stock_1 <= 700
 make_2 <= 1100
 overtime_2 <= 300
 stock_2 <= 700
 make_3 <= 1100
 overtime_3 <= 300
 stock_3 <= 700
 make_4 <= 1100
 overtime_4 <= 300
 stock_4 <= 700
 make_5 <= 1100
 overtime_5 <= 300
 stock_5 <= 700
 make_6 <= 1100
 overtime_6 <= 300
 stock_6 <= 700
End
