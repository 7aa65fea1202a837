table4_2_literal: {replications: 100, T: [100, 200]} # all else is as in table4_2
