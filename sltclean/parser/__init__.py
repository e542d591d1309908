"""The joint parser: non-monotonic arc-eager parsing that removes disfluencies as it goes."""
