from tests.edit.corrections.conftest import catalog, original, run  # noqa: F401
