"""The `sltclean` command."""
