site_name: nlroot
hooks: [docs/site.py]
exclude_docs: "*.py\n__pycache__"
validation: {anchors: warn, omitted_files: warn, unrecognized_links: warn}
use_directory_urls: false # so that the site opens from disk

theme:
  name: material
  font: false # they would come from the network
  features: [navigation.sections, content.code.copy]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_style: numpy
            show_root_heading: true
            show_source: false
            show_bases: false
            separate_signature: true
            show_signature_annotations: true
            members_order: source
            inherited_members: true

markdown_extensions:
  - md_in_html
  - pymdownx.arithmatex: {generic: true}
  - pymdownx.superfences
  - toc: {permalink: true}

nav:
  - index.md
  - The replication: [findings.md, failed-claims.md, scorecard.md, comparison.md, replication.md]
  - Your own series:
      [tutorial.md, which-test.md, library.md, command-line.md, api.md, other-software.md]
  - Methods: [methods.md, size.md]
  - The workflow: [configuration.md, cluster.md, performance.md, architecture.md]
