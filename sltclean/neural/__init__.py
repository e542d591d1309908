"""The transformer at run time, which needs the extra `neural`."""
