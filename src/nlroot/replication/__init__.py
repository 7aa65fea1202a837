"""The replication of the five papers. It is built on the library, which never imports it."""
