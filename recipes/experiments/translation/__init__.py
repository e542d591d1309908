"""What the BLEU recipes share: the systems, their cache, the conditions and the report."""
