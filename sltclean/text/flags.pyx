"""What is known of a word before any model sees it. The values are in flags.pxd, for compiled code and Python."""
