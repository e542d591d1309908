"""The columns of what the detectors tell the judge, which has a row for each word. See evidence.pxd."""
