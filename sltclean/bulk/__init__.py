"""Cleans a folder of transcripts."""
