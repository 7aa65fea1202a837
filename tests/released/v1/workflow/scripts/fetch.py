from pathlib import Path

from nlroot.pipeline.running import logged

with logged(snakemake.log[0]):
    snakemake.params.fetcher.fetch(snakemake.params.source, Path(snakemake.output[0]))
