from pathlib import Path

from nlroot.montecarlo.chunks import write_chunk
from nlroot.pipeline.running import logged

with logged(snakemake.log[0]):
    wildcards = snakemake.wildcards
    chunk = range(int(wildcards.start), int(wildcards.stop))
    write_chunk(Path(snakemake.output[0]), snakemake.params.experiment, int(wildcards.seed), chunk)
