"""Neither a transcript nor a file's name may steer the terminal."""

_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160)) if code != 9}
# These turn the rest of a line around, or end it.
_CONTROLS |= {code: f"\\u{code:04x}" for code in (0x2028, 0x2029, 0x202D, 0x202E)}


def printable(text: str) -> str:
    """With each control character but the tab spelled out."""
    return text.translate(_CONTROLS)
