"""How alike titles are in meaning, by a multilingual sentence model. It needs the extra `suggest`."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from frbrgraph.edit.corrections.review.likeness import MOST_NEIGHBOURS, Measure, Neighbours
from frbrgraph.errors import InputError

DEFAULT_MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
_TITLES_AT_ONCE = 256


def load_measure(name: str) -> Measure:
    """Load a model from a folder, or by its name on Hugging Face, which fetches it the first time."""
    try:
        import sentence_transformers
        import torch
    except ImportError:
        raise InputError(
            "Suggestions by a sentence model need an extra: pip install 'frbrgraph[suggest]'. "
            "Without --model, titles are compared by their letters."
        ) from None
    torch.set_num_threads(1)
    try:
        model = sentence_transformers.SentenceTransformer(name, device="cpu")
    except Exception as error:  # The hub, its HTTP client and each format of weights have their own errors.
        cause = str(error).strip().partition("\n")[0]
        raise InputError(
            f'The model "{name}" could not be loaded. Give the folder of a sentence-transformers model, '
            f"or its name on Hugging Face. The cause: {cause}"
        ) from None
    return Measure(
        "same creator, and titles of like meaning", partial(_find_neighbours, model), least=0.6, likely=0.85
    )


def _find_neighbours(model: Any, titles: Sequence[str]) -> Iterator[Neighbours]:
    vectors = model.encode(
        list(titles), convert_to_tensor=True, normalize_embeddings=True, show_progress_bar=False
    )
    for some in vectors.split(_TITLES_AT_ONCE):
        cosines, positions = (some @ vectors.T).clamp(0, 1).topk(min(MOST_NEIGHBOURS, len(titles)))
        for row in zip(cosines.tolist(), positions.tolist(), strict=True):
            yield list(zip(*row, strict=True))
