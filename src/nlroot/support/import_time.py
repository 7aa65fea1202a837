"""When this process imported nlroot. The package itself imports this module, before any other."""

import time

IMPORT_TIME = time.time()
"""A source file that is younger than this may not be what the process runs."""
