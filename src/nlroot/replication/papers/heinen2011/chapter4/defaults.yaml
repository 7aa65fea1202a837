table4_1_short: {replications: 2500, T: [100, 200]} # all else is as in table4_1
table4_2_literal: {replications: 100, T: [100, 200]} # all else is as in table4_2
