"""Makes the garbage collector run rarely in each process that a test's `Project` starts.

Python imports this file by itself, since its folder is on PYTHONPATH. Snakemake's processes would
otherwise spend much of a short run revisiting the objects that their imports made. It does what
`nlroot.support.gc_tuning` does, but must not import nlroot before the program under test does.
"""

import atexit
import gc

gc.set_threshold(200_000, 20)
atexit.register(gc.freeze)
