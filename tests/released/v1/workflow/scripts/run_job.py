from nlroot.pipeline.running import logged

with logged(snakemake.log[0]):
    snakemake.params.job.run(**dict(snakemake.output.items()))
