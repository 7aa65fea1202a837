"""What more than one paper needs."""
