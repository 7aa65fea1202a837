"""Setting a run beside print: verdicts on cells, decisions and claims, and their counts."""
