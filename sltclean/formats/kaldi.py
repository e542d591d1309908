"""Kaldi's `text`: a line for each utterance, which begins with its identifier."""

from sltclean.formats.document import Document


class Kaldi(Document):
    """Each utterance is cleaned by itself."""
