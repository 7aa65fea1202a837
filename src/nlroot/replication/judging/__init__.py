"""Setting a run beside print: verdicts on cells, decisions and claims, and their counts.

docs/comparison.md states the rules. Each of its sections has its code here:

    Verdicts          `comparison`
    Scores            `tally`, with `rejections` for the tests' decisions
    Claims            `claim_verdicts`, with `lookup` for the numbers, `grading` for the verdict,
                      `reproduction` for the printed numbers behind it and `evidence` for the words
    Findings          `attribution`
    In the terminal   `agreement`, for `nlroot diff --against`

`paper` applies all but the last to one paper.
"""
