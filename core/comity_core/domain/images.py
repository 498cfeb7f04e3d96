"""Images as they travel between services."""

from pydantic import ConfigDict, Field

from comity_core.domain.fields import Frozen

# In bits of a fingerprint's 256. benchmarks/images.py shows what each bound catches.
SAME_IMAGE_BITS = 20
SIMILAR_IMAGE_BITS = 48


class ImageInfo(Frozen):
    id: str = Field(description="The SHA-256 of the bytes as sent.")
    width: int
    height: int
    frames: int


class ImageRef(ImageInfo):
    # Perceptual hashes in hex: its own, then those of what it may be a copy of. None if plain.
    fingerprints: tuple[str, ...]


class Attachment(ImageRef):
    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    # Only a check carries it. A stored comment's is read from Postgres, not from a stream.
    jpeg: bytes | None = None

    @property
    def ref(self) -> ImageRef:
        return ImageRef(**self.model_dump(exclude={"jpeg"}))
