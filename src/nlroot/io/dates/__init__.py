"""One understanding of time, for files and for pandas objects.

1. `spellings` splits one label, such as "1973Q2", into its fields.
2. `conventions` turns a column of such fields into dates, in each way that they can be meant.
3. `parsing` chooses the way under which the dates are spaced most evenly, and returns `Times`.
4. `timeline` sorts the times, and finds the periods that repeat or are skipped.

`indexes` does the same for a pandas index, and `sampling` takes a sample or aggregates.
`frequencies` and `times` hold the codes and types that these modules share.
"""
