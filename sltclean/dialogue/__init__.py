"""Core and Schubert's metarules: the paths that the parser may take through the words of several speakers."""
