"""A folder that holds the workflow: its `creation` from the `shipped` files, `upgrade`, `prune`."""
