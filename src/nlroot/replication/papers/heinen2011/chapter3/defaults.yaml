table3_1_as_fitted: {replications: 5000, burn_in: 500, T: [300, 500, 1000]}
table3_5_order2: {replications: 10000, burn_in: 500, T: [300, 500, 1000]}
table3_6_order2: {replications: 2000, burn_in: 500, T: [300, 500, 1000]}
