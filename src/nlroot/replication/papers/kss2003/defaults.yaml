size_adjusted: {replications: 200000} # random walks behind the twins of Tables 3 and 4
