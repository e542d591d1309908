"""Transcript formats. A reader finds the speech in a file, and a writer cuts the file that it came from."""
