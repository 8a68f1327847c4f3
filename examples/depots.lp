\ Which depots to open, and which towns each serves. Costs are per week, amounts in pallets.
Minimize
 cost: 4200 open_north + 3600 open_harbour + 3000 open_south + 2400 open_hills
  + 4 north_ashby + 7 north_brill + 11 north_cole + 9 north_dent
  + 8 harbour_ashby + 3 harbour_brill + 6 harbour_cole + 10 harbour_dent
  + 12 south_ashby + 8 south_brill + 4 south_cole + 5 south_dent
  + 6 hills_ashby + 11 hills_brill + 9 hills_cole + 3 hills_dent
Subject To
 ashby: north_ashby + harbour_ashby + south_ashby + hills_ashby >= 320
 brill: north_brill + harbour_brill + south_brill + hills_brill >= 280
 cole: north_cole + harbour_cole + south_cole + hills_cole >= 240
 dent: north_dent + harbour_dent + south_dent + hills_dent >= 200
 north: north_ashby + north_brill + north_cole + north_dent - 750 open_north <= 0
 harbour: harbour_ashby + harbour_brill + harbour_cole + harbour_dent - 600 open_harbour <= 0
 south: south_ashby + south_brill + south_cole + south_dent - 500 open_south <= 0
 hills: hills_ashby + hills_brill + hills_cole + hills_dent - 450 open_hills <= 0
Binaries
 open_north open_harbour open_south open_hills
End
