"""The GGUF file that `--local-llm` names: a path, or a repository on Hugging Face."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from comity_core.domain.errors import StartupError

_MAGIC = b"GGUF"
_HUB_NAME = re.compile(r"(\w[\w.-]*/\w[\w.-]*)(?::(\S+))?", re.ASCII)
_PART = re.compile(r"-\d{5}-of-\d{5}(?=\.gguf$)")
_USUAL_QUANTISATION = "Q4_K_M"
_HUB_TIMEOUT_S = 10


def find_model_file(name: str) -> Path:
    # Links are not followed: llama.cpp finds the other parts of a model by the name of the first.
    file = Path(os.path.expanduser(name)).absolute()  # noqa: PTH111
    hub_name = _HUB_NAME.fullmatch(name)
    is_path = os.path.lexists(file) or (name.lower().endswith(".gguf") and ":" not in name)
    if hub_name and not is_path:
        file = _download(hub_name[1], hub_name[2])
    try:
        if not file.is_file():
            problem = "is not a file" if file.exists() else "does not exist"
            raise StartupError(
                f"--local-llm: {name!r} {problem}; give a GGUF file, or OWNER/REPO on Hugging Face"
            )
        with file.open("rb") as stream:
            magic = stream.read(len(_MAGIC))
    except OSError as error:
        raise StartupError(f"--local-llm: cannot read {name!r} ({error.strerror})") from None
    if magic != _MAGIC:
        raise StartupError(f"--local-llm: {name!r} is not a GGUF file, which llama.cpp needs")
    return file


def choose_parts(repository: str, files: Iterable[str], tag: str | None) -> list[str]:
    """The files of one model, in order. `tag` is a quantisation, or the name of a file."""
    models: dict[str, list[str]] = {}
    for file in sorted(files):
        # An mmproj file is the vision half of a model.
        if file.lower().endswith(".gguf") and "mmproj" not in file.lower():
            models.setdefault(_PART.sub("", file), []).append(file)
    if not models:
        raise StartupError(
            f"--local-llm: {repository} holds no GGUF file; such repositories often end in -GGUF"
        )
    wanted = _PART.sub("", tag or _USUAL_QUANTISATION).lower().removesuffix(".gguf")
    ending = re.compile(rf"(?:^|[-./]){re.escape(wanted)}\.gguf$", re.IGNORECASE)
    matches = [model for model in models if ending.search(model)]
    if tag is None and len(models) == 1:
        matches = list(models)
    if len(matches) != 1:
        raise StartupError(
            f"--local-llm: choose one of the files of {repository} as {repository}:FILE, from"
            f" {', '.join(matches or models)}"
        )
    return models[matches[0]]


def _download(repository: str, tag: str | None) -> Path:
    """Download into the Hugging Face cache, which also serves when the hub is unreachable."""
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    import huggingface_hub as hub
    from huggingface_hub import errors

    hub.logging.set_verbosity_error()  # type: ignore[no-untyped-call]
    try:
        listing = hub.model_info(repository, timeout=_HUB_TIMEOUT_S).siblings or []
        parts = choose_parts(repository, (file.rfilename for file in listing), tag)
        first, *_ = [hub.hf_hub_download(repository, part) for part in parts]
        return Path(first)
    except errors.GatedRepoError:
        problem = f"{repository} is gated; accept its terms on Hugging Face, and set HF_TOKEN"
    except (errors.RepositoryNotFoundError, errors.HFValidationError):
        problem = (
            f"{repository} is neither a file nor a repository on Hugging Face;"
            " for a private one, set HF_TOKEN"
        )
    except StartupError:
        raise
    except Exception as error:  # The library passes on whatever its HTTP client or the disk raised.
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        problem = f"cannot download {repository} ({cause}); try again, or give a GGUF file"
    if cached := _cached(repository, tag):
        return cached
    raise StartupError(f"--local-llm: {problem}")


def _cached(repository: str, tag: str | None) -> Path | None:
    from huggingface_hub import errors, scan_cache_dir

    try:
        files = {
            file.file_path.relative_to(revision.snapshot_path).as_posix(): file.file_path
            for cached in scan_cache_dir().repos
            if cached.repo_type == "model" and cached.repo_id == repository
            for revision in sorted(cached.revisions, key=lambda each: each.last_modified)
            for file in revision.files
        }
        return files[choose_parts(repository, files, tag)[0]]
    except (errors.CacheNotFound, OSError, StartupError):
        return None
