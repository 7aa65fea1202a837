"""Chapter 4: a bootstrap test of the ESTAR against Markov switching.

Name                Shows                      Equations       Function
------------------  -------------------------  --------------  ---------------------------------
table4_1            size of the test           (4.19), (4.20)  `simulations.size_table`
table4_2            power of the test          (4.7), (4.19)   `simulations.power_table`
table4_2_literal    the same, (4.21) as it is  (4.19), (4.21)  `simulations.literal_power_table`
table4_3            tests for 11 countries     (4.19), (4.23)  `application.bootstrap_table`
table4_3_exchanged  switching as the null      (4.7), (4.19)   `exchanged.exchanged_table`
table4_4            restricted ESTAR fits      (4.23)          `application.estar_table`
table4_5            Markov-switching fits      (4.7)           `application.switching_table`
figure4_1           Brazil and its states      (4.7)           `application.states_figure`
figure4_2           Mexico and its states      (4.7)           `application.states_figure`

The thesis does not print table4_2_literal or table4_3_exchanged. The modules are these.

- processes holds the data-generating processes.
- designs runs one replication, which is a series with its bootstrap.
- simulations declares section 4.3.2.
- data builds the real exchange rates, and application declares section 4.4.
- exchanged tests Markov switching against the ESTAR.
- departures says where we do not simply follow the text, and holds the models as we infer that
  they were fitted.
- claims holds the chapter's conclusions, and findings explains the numbers that differ.
"""
