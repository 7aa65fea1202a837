# Used only with --software-deployment-method conda. The post-deploy script adds the pinned packages.
channels: [conda-forge]
dependencies: [python=3.11, pip]
