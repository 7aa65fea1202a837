"""Chapter 6: monitoring a series with long memory for a rise in persistence.

The first T observations are the history. After them, an alarm is raised as soon as the moving sum
of equation (6.3), the detector, exceeds a boundary z q(t). The shape q is one of (6.7) to (6.10),
and the scale z sets the size.

Name                Shows                          Equations      Function
------------------  -----------------------------  -------------  --------------------------------
table6_1            size of the short-memory test  (6.3), d = 0   `sizes.short_memory_table`
table6_2            size with b3                   (6.3), (6.7)   `sizes.size_table`
table6_3            size with b5                   (6.3), (6.9)   `sizes.size_table`
table6_4            size with b6                   (6.3), (6.10)  `sizes.size_table`
table6_5            size with b5, d estimated      (6.3), (6.9)   `sizes.size_table`
table6_2_diagnosis  the z that print implies       (6.4)          `diagnosis.implied_scales_table`
table6_6            delay for ρ = 0.3              (6.3), (6.9)   `delays.delay_table`
table6_7            delay for ρ = 0.5              (6.3), (6.9)   `delays.delay_table`
table6_8            delay for ρ = 0.7              (6.3), (6.9)   `delays.delay_table`
boundaries          the simulated scales z         (6.4)          `scales.scales_table`
text6_4             US inflation, the results      (6.3), (6.9)   `application.text_table`
figure6_1           US inflation, the series       none           `application.inflation_figure`

The thesis prints neither table6_2_diagnosis nor boundaries. Its Figures 6.2 and 6.3 are sketches
for a proof, and are out of scope.

The printed boundaries fall to zero just above t = e, although the text asks for increasing ones.
So the claims about the monitor are judged on further tables, in which no boundary falls. Three of
them also show what the fall does.

Name                              Shows                       Function
--------------------------------  --------------------------  ------------------------------------
table6_3_limit_scale              sizes with the limit's z    `limit_sizes.declare`
table6_3_rivals                   b5's size against others'   `limit_sizes.declare`
table6_5_exact_scale              sizes with d estimated      `estimated_memory.exact_scale_table`
table6_6_chance                   chances of an early alarm   `detection.declare`
table6_6_chance_gain              their paired gains          `detection.declare`
table6_6_chance_printed_boundary  chances with b5 as printed  `detection.declare`
text6_4_alarms                    US inflation, the alarms    `alarms.alarms_table`

The modules are these.

- processes holds the data-generating process, and fractional the motion that it tends to.
- procedures holds the detector and the boundaries, as described and as reconstructed.
- designs says what one replication of the printed tables measures.
- scales simulates z. With it, sizes, diagnosis and delays declare the tables of section 6.3.
- application declares section 6.4, whose series is in data and whose monitors are in alarms.
- limit_sizes, estimated_memory, detection and alarms declare the further tables.
- theorems is a package that checks Theorem 6.2.1, and says why Theorem 6.2.2 cannot be checked.
- departures says where we do not simply follow the text, and holds the reconstructed procedure.
- claims holds the chapter's conclusions, and findings explains the numbers that differ.
"""
