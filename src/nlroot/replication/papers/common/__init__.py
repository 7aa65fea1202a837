"""What more than one paper needs.

settings         a section of the configuration, and the experiment that it describes
critical_values  the critical values with which the papers test
simulated        the cells of tables of critical values and of rejection rates
size_adjusted    a power table's twin at equal size, and its table of gains
limits           the table that sets a statistic beside its printed limit
brownian         Brownian motion on a grid, in which those limits are written
curves           simulated cells as the numbers of a figure
qem_walks        the one experiment that two papers share
qem_limit        the limit of the statistic that those two papers share
information      how precisely a speed of transition can be estimated
remarks          the counts in a claim's remarks
empirical        the marks, notes and series of the tables and figures on real data
rejections       the form in which a paper hands its rejections to the robustness checks
departures       the changes to the library's statistics that several papers make
diagnosis        the critical value that a printed rejection rate implies
"""
