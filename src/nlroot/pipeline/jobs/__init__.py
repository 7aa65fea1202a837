"""The jobs that write results. Each is plain data, so it can be hashed and sent to a worker.

job                        what all of them share: an identity, and a guard against edits
exhibit_job, computed      the inputs, numbers and provenance of a table or figure
application_job            the tests and fits on real data behind one of those
table_job, figure_job      its typesetting or drawing
comparison_job             the verdict on each printed number
run_outputs                a finished run, judged, for `report_job` and `pdf_job`
"""
