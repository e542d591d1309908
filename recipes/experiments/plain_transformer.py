"""The yardstick of the accurate model's speed: MiniLM-L6 as a token classifier in PyTorch float32, on one thread.

python -m recipes.experiments.plain_transformer < verbatim > labels

Its head is untrained, which makes no difference to the time. Lines are batched by length, as is quickest.
"""

import sys
from typing import Any

import torch
from transformers import AutoModelForTokenClassification, AutoTokenizer, logging

MODEL = "sentence-transformers/all-MiniLM-L6-v2"
_LINES_AT_ONCE = 32


def main() -> None:
    logging.set_verbosity_error()  # type: ignore[no-untyped-call]
    logging.disable_progress_bar()  # type: ignore[no-untyped-call]
    torch.set_num_threads(1)
    tokenizer: Any = AutoTokenizer.from_pretrained(MODEL)
    model = AutoModelForTokenClassification.from_pretrained(MODEL, num_labels=4).eval()
    lines = sorted(sys.stdin, key=len)
    with torch.inference_mode():
        for start in range(0, len(lines), _LINES_AT_ONCE):
            batch = tokenizer(lines[start : start + _LINES_AT_ONCE], padding=True, truncation=True, return_tensors="pt")
            for labels in model(**batch).logits.argmax(-1).tolist():
                print(*labels)


if __name__ == "__main__":
    main()
