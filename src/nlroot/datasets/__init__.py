"""Public data: fetching, reading and the real rates built from them."""
