"""Reading series from files as people save them.

`reader` takes a file through these steps, in this order:

1. `loading` opens the file, with `delimited` for text and `workbook` for spreadsheets. It returns
   a `CellGrid` (see `grid`), a rectangle of cells that still holds titles and footnotes.
2. `block` finds the rows of data in the grid, and `header` names the columns from the rows above
   them. The result is a `RawTable` (see `table`), whose columns know what kind of cell they hold.
3. `layout` finds the series in the table. If periods run along the header, `wide` gives a series
   for each row. Otherwise `time_column` finds the dates, and each other column is a series, unless
   `panels` finds several units in the rows. `unit_names` names the units of either layout. Each
   result is a `RawSeries` (see `raw_series`): cells as they were written, with their `TimeColumn`.
4. `contents` picks the series that the user asked for, and has `builder` make a pandas Series of
   each. It reads the cells with `numbers`, takes the sample, sorts by time and refuses gaps.
5. `reader` puts the series side by side in a DataFrame, with notes on what was skipped.

A long or wide DataFrame joins at step 3, from `nlroot.io.pandas_input`. Dates are read and sorted
by `nlroot.io.dates`.

Nothing in a file says where its table is, so steps 1 to 3 have to guess. Each threshold of a guess
is a named constant at the top of its module. They are rules of thumb, and none comes from a
standard. Where a wrong guess could change a number or the order of the observations, the file is
refused with a message that says how to settle it.

A FileError's message is written to follow the file's path, which `reader` puts in front of it.
"""
