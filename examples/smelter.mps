* One month at a copper smelter: which concentrates to buy, and how hard to run the gas cleaning.
* The plant and its figures are invented. Quantities are in tonnes and the margin is in dollars.
*
* The furnace takes in about 28,000 t of sulfur, and all but 300 t must be captured. That limit is
* a small difference of large sums of assays, so a slight error in them breaks it by a wide margin.
*
*   sulfur_to_air    t of sulfur fed, less that bound in acid and gypsum
*   arsenic_to_air   kg of arsenic fed, less that removed with treated dust
*   furnace_heat     GJ released, less that needed to melt the charge
*   slag_silica      t of silica beyond what the iron in the charge takes up
*   copper_contract  t of copper promised to the refinery
NAME smelter
OBJSENSE
    MAX
ROWS
 N  margin
 L  sulfur_to_air
 L  arsenic_to_air
 G  furnace_heat
 G  slag_silica
 G  copper_contract
 L  furnace_capacity
COLUMNS
    andes_ore     margin           148       sulfur_to_air     0.3274
    andes_ore     arsenic_to_air   2.137     furnace_heat      0.4183
    andes_ore     slag_silica     -0.1126    copper_contract   0.2718
    andes_ore     furnace_capacity 1
    zambia_ore    margin           112       sulfur_to_air     0.2461
    zambia_ore    arsenic_to_air   0.183     furnace_heat     -0.2917
    zambia_ore    slag_silica     -0.0342    copper_contract   0.3376
    zambia_ore    furnace_capacity 1
    baltic_ore    margin           131       sulfur_to_air     0.3519
    baltic_ore    arsenic_to_air   0.764     furnace_heat      0.6352
    baltic_ore    slag_silica     -0.1487    copper_contract   0.2243
    baltic_ore    furnace_capacity 1
    scrap         margin            96       furnace_heat     -1.1846
    scrap         copper_contract  0.8127    furnace_capacity  1
    silica_flux   margin           -34       furnace_heat     -1.7263
    silica_flux   slag_silica      0.9412    furnace_capacity  1
    fuel_oil      margin          -620       furnace_heat     40.372
    fuel_oil      sulfur_to_air    0.0093
    acid_made     margin            18       sulfur_to_air    -0.3221
    gypsum_made   margin           -47       sulfur_to_air    -0.1862
    dust_treated  margin          -310       arsenic_to_air  -61.437
RHS
    limits        sulfur_to_air      300     arsenic_to_air     900
    limits        furnace_heat      6000     slag_silica       1500
    limits        copper_contract  26000     furnace_capacity 105000
BOUNDS
 UP supply        andes_ore      45000
 UP supply        zambia_ore     30000
 UP supply        baltic_ore     40000
 UP supply        scrap           4000
 UP supply        acid_made      82000
 UP supply        gypsum_made     9000
 UP supply        dust_treated    2200
ENDATA
