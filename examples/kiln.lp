\ A year of a lime kiln. It burns local coal, which is cheap but holds sulphur, or gas.
Minimize
 cost: 60 coal_1 + 95 gas_1 + 60 coal_2 + 95 gas_2 + 60 coal_3 + 95 gas_3 + 60 coal_4 + 95 gas_4 + 60 coal_5 + 95 gas_5 + 60 coal_6 + 95 gas_6
  + 60 coal_7 + 95 gas_7 + 60 coal_8 + 95 gas_8 + 60 coal_9 + 95 gas_9 + 60 coal_10 + 95 gas_10 + 60 coal_11 + 95 gas_11 + 60 coal_12 + 95 gas_12
  + 60 coal_13 + 95 gas_13 + 60 coal_14 + 95 gas_14 + 60 coal_15 + 95 gas_15 + 60 coal_16 + 95 gas_16 + 60 coal_17 + 95 gas_17 + 60 coal_18 + 95 gas_18
  + 60 coal_19 + 95 gas_19 + 60 coal_20 + 95 gas_20 + 60 coal_21 + 95 gas_21 + 60 coal_22 + 95 gas_22 + 60 coal_23 + 95 gas_23 + 60 coal_24 + 95 gas_24
  + 60 coal_25 + 95 gas_25 + 60 coal_26 + 95 gas_26 + 60 coal_27 + 95 gas_27 + 60 coal_28 + 95 gas_28 + 60 coal_29 + 95 gas_29 + 60 coal_30 + 95 gas_30
  + 60 coal_31 + 95 gas_31 + 60 coal_32 + 95 gas_32 + 60 coal_33 + 95 gas_33 + 60 coal_34 + 95 gas_34 + 60 coal_35 + 95 gas_35 + 60 coal_36 + 95 gas_36
  + 60 coal_37 + 95 gas_37 + 60 coal_38 + 95 gas_38 + 60 coal_39 + 95 gas_39 + 60 coal_40 + 95 gas_40 + 60 coal_41 + 95 gas_41 + 60 coal_42 + 95 gas_42
  + 60 coal_43 + 95 gas_43 + 60 coal_44 + 95 gas_44 + 60 coal_45 + 95 gas_45 + 60 coal_46 + 95 gas_46 + 60 coal_47 + 95 gas_47 + 60 coal_48 + 95 gas_48
  + 60 coal_49 + 95 gas_49 + 60 coal_50 + 95 gas_50 + 60 coal_51 + 95 gas_51 + 60 coal_52 + 95 gas_52
Subject To
 \ One assay of the coal, 1.8437% sulphur, stands in every week of the yearly permit.
 sulphur: 0.018437 coal_1 + 0.018437 coal_2 + 0.018437 coal_3 + 0.018437 coal_4 + 0.018437 coal_5 + 0.018437 coal_6
  + 0.018437 coal_7 + 0.018437 coal_8 + 0.018437 coal_9 + 0.018437 coal_10 + 0.018437 coal_11 + 0.018437 coal_12
  + 0.018437 coal_13 + 0.018437 coal_14 + 0.018437 coal_15 + 0.018437 coal_16 + 0.018437 coal_17 + 0.018437 coal_18
  + 0.018437 coal_19 + 0.018437 coal_20 + 0.018437 coal_21 + 0.018437 coal_22 + 0.018437 coal_23 + 0.018437 coal_24
  + 0.018437 coal_25 + 0.018437 coal_26 + 0.018437 coal_27 + 0.018437 coal_28 + 0.018437 coal_29 + 0.018437 coal_30
  + 0.018437 coal_31 + 0.018437 coal_32 + 0.018437 coal_33 + 0.018437 coal_34 + 0.018437 coal_35 + 0.018437 coal_36
  + 0.018437 coal_37 + 0.018437 coal_38 + 0.018437 coal_39 + 0.018437 coal_40 + 0.018437 coal_41 + 0.018437 coal_42
  + 0.018437 coal_43 + 0.018437 coal_44 + 0.018437 coal_45 + 0.018437 coal_46 + 0.018437 coal_47 + 0.018437 coal_48
  + 0.018437 coal_49 + 0.018437 coal_50 + 0.018437 coal_51 + 0.018437 coal_52 <= 70
 heat_1: coal_1 + gas_1 >= 100
 heat_2: coal_2 + gas_2 >= 100
 heat_3: coal_3 + gas_3 >= 100
 heat_4: coal_4 + gas_4 >= 100
 heat_5: coal_5 + gas_5 >= 100
 heat_6: coal_6 + gas_6 >= 100
 heat_7: coal_7 + gas_7 >= 100
 heat_8: coal_8 + gas_8 >= 100
 heat_9: coal_9 + gas_9 >= 100
 heat_10: coal_10 + gas_10 >= 100
 heat_11: coal_11 + gas_11 >= 100
 heat_12: coal_12 + gas_12 >= 100
 heat_13: coal_13 + gas_13 >= 100
 heat_14: coal_14 + gas_14 >= 100
 heat_15: coal_15 + gas_15 >= 100
 heat_16: coal_16 + gas_16 >= 100
 heat_17: coal_17 + gas_17 >= 100
 heat_18: coal_18 + gas_18 >= 100
 heat_19: coal_19 + gas_19 >= 100
 heat_20: coal_20 + gas_20 >= 100
 heat_21: coal_21 + gas_21 >= 100
 heat_22: coal_22 + gas_22 >= 100
 heat_23: coal_23 + gas_23 >= 100
 heat_24: coal_24 + gas_24 >= 100
 heat_25: coal_25 + gas_25 >= 100
 heat_26: coal_26 + gas_26 >= 100
 heat_27: coal_27 + gas_27 >= 100
 heat_28: coal_28 + gas_28 >= 100
 heat_29: coal_29 + gas_29 >= 100
 heat_30: coal_30 + gas_30 >= 100
 heat_31: coal_31 + gas_31 >= 100
 heat_32: coal_32 + gas_32 >= 100
 heat_33: coal_33 + gas_33 >= 100
 heat_34: coal_34 + gas_34 >= 100
 heat_35: coal_35 + gas_35 >= 100
 heat_36: coal_36 + gas_36 >= 100
 heat_37: coal_37 + gas_37 >= 100
 heat_38: coal_38 + gas_38 >= 100
 heat_39: coal_39 + gas_39 >= 100
 heat_40: coal_40 + gas_40 >= 100
 heat_41: coal_41 + gas_41 >= 100
 heat_42: coal_42 + gas_42 >= 100
 heat_43: coal_43 + gas_43 >= 100
 heat_44: coal_44 + gas_44 >= 100
 heat_45: coal_45 + gas_45 >= 100
 heat_46: coal_46 + gas_46 >= 100
 heat_47: coal_47 + gas_47 >= 100
 heat_48: coal_48 + gas_48 >= 100
 heat_49: coal_49 + gas_49 >= 100
 heat_50: coal_50 + gas_50 >= 100
 heat_51: coal_51 + gas_51 >= 100
 heat_52: coal_52 + gas_52 >= 100
Bounds
 coal_1 <= 75
 coal_2 <= 75
 coal_3 <= 75
 coal_4 <= 75
 coal_5 <= 75
 coal_6 <= 75
 coal_7 <= 75
 coal_8 <= 75
 coal_9 <= 75
 coal_10 <= 75
 coal_11 <= 75
 coal_12 <= 75
 coal_13 <= 75
 coal_14 <= 75
 coal_15 <= 75
 coal_16 <= 75
 coal_17 <= 75
 coal_18 <= 75
 coal_19 <= 75
 coal_20 <= 75
 coal_21 <= 75
 coal_22 <= 75
 coal_23 <= 75
 coal_24 <= 75
 coal_25 <= 75
 coal_26 <= 75
 coal_27 <= 75
 coal_28 <= 75
 coal_29 <= 75
 coal_30 <= 75
 coal_31 <= 75
 coal_32 <= 75
 coal_33 <= 75
 coal_34 <= 75
 coal_35 <= 75
 coal_36 <= 75
 coal_37 <= 75
 coal_38 <= 75
 coal_39 <= 75
 coal_40 <= 75
 coal_41 <= 75
 coal_42 <= 75
 coal_43 <= 75
 coal_44 <= 75
 coal_45 <= 75
 coal_46 <= 75
 coal_47 <= 75
 coal_48 <= 75
 coal_49 <= 75
 coal_50 <= 75
 coal_51 <= 75
 coal_52 <= 75
End
