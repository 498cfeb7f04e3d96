"""Decodes an uploaded image and re-encodes it as a JPEG. Only that JPEG is judged or stored."""

import base64
import hashlib
import io
import math
import warnings
from collections.abc import Sequence

from PIL import Image, ImageOps

from comity_core.domain.errors import ComityError, InvalidInputError, TooLargeError
from comity_core.domain.images import Attachment
from comity_core.runtime.threads import FairThreads

MAX_IMAGE_BYTES = 5 * 1024 * 1024
MAX_PIXELS = 50_000_000
MAX_FRAMES = 1_000
FRAMES_SEEN = 9

# Pillow reads dozens more, and some of those by running other programs.
_FORMATS = ("JPEG", "PNG", "GIF", "WEBP")
_TOO_MANY_PIXELS = f"an image may have at most {MAX_PIXELS} pixels, in all its frames"
_KEPT_PIXELS = 2_000_000
_KEPT_SIDE = 4_096
# Both black and white lettering show on it.
_BACKDROP = (128, 128, 128)

# Pillow warns at this number and refuses at twice as much, even for a GIF's later frame.
Image.MAX_IMAGE_PIXELS = MAX_PIXELS // 2
warnings.filterwarnings("ignore", module=r"PIL\.")
# Few, because one image can take 200 MB while it is decoded.
_DECODERS = FairThreads("images", threads=3, each=2)


async def decode_all(encoded: Sequence[str]) -> tuple[Attachment, ...]:
    return tuple(
        [await _DECODERS.run(decode, each, f"images[{i}]") for i, each in enumerate(encoded)]
    )


def decode(encoded: str, field: str) -> Attachment:
    # Imported here, so that a gateway that sees no images does without numpy.
    from comity_gateway.comments.images.fingerprints import fingerprints

    data = _from_base64(encoded, field)
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as image:
            width, height = image.size
            frames = _count_frames(image, field)
            picture = _contact_sheet(image, frames, field) if frames > 1 else _flattened(image)
    except ComityError:
        raise
    except Image.DecompressionBombError:
        raise TooLargeError(f"{field}: {_TOO_MANY_PIXELS}") from None
    except Exception:  # A damaged file can make a decoder raise nearly anything.
        raise InvalidInputError(field, "is not a whole JPEG, PNG, GIF or WebP image") from None
    jpeg = io.BytesIO()
    picture.save(jpeg, "JPEG", quality=85)
    return Attachment(
        id=hashlib.sha256(data).hexdigest(),
        width=width,
        height=height,
        frames=frames,
        fingerprints=fingerprints(picture),
        jpeg=jpeg.getvalue(),
    )


def _from_base64(encoded: str, field: str) -> bytes:
    if encoded[:8].lower().startswith(("http://", "https://")):
        raise InvalidInputError(field, "Comity fetches no URLs; send the image's bytes, in base64")
    if encoded.startswith("data:"):
        encoded = encoded.partition(",")[2]
    try:
        data = base64.b64decode("".join(encoded.split()), validate=True)
    except ValueError:
        raise InvalidInputError(field, "is not valid base64") from None
    if len(data) > MAX_IMAGE_BYTES:
        raise TooLargeError(f"{field}: an image may have at most 5 MB ({MAX_IMAGE_BYTES} bytes)")
    return data


def _count_frames(image: Image.Image, field: str) -> int:
    """Count frames from the headers, so that an oversized image is never unpacked."""
    _require_room(image, 1, field)
    # A camera's JPEG may hold a preview as a second frame, which no browser shows.
    frames = 1 if image.format == "MPO" else getattr(image, "n_frames", 1)
    if frames > MAX_FRAMES:
        raise TooLargeError(f"{field}: an animation may have at most {MAX_FRAMES} frames")
    _require_room(image, frames, field)
    return frames


def _require_room(image: Image.Image, frames: int, field: str) -> None:
    if image.width * image.height * frames > MAX_PIXELS:
        raise TooLargeError(f"{field}: {_TOO_MANY_PIXELS}")


def _contact_sheet(image: Image.Image, frames: int, field: str) -> Image.Image:
    """Evenly spaced frames side by side, the first and the last among them."""
    count = min(frames, FRAMES_SEEN)
    shown = {round(place * (frames - 1) / (count - 1)) for place in range(count)}
    columns = math.ceil(math.sqrt(count))
    tiles = []
    for number in range(frames):
        image.seek(number)
        _require_room(image, frames, field)  # A GIF's frame can enlarge its canvas.
        if number in shown:
            tiles.append(_flattened(image.copy(), _KEPT_PIXELS // count))
    width, height = tiles[0].size
    sheet = Image.new("RGB", (columns * width, math.ceil(count / columns) * height), _BACKDROP)
    for place, tile in enumerate(tiles):
        sheet.paste(tile, (place % columns * width, place // columns * height))
    return sheet


def _flattened(image: Image.Image, pixels: int = _KEPT_PIXELS) -> Image.Image:
    """The image upright, opaque, scaled down, and without metadata."""
    scale = min(1, math.sqrt(pixels / (image.width * image.height)), _KEPT_SIDE / max(image.size))
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    if image.mode.startswith("I"):
        # Converting 16-bit grey would clip it to white.
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    if image.mode in ("1", "P") or image.has_transparency_data:
        image = image.convert("RGBA")
    image.thumbnail(size)
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    flat = Image.new("RGB", upright.size, _BACKDROP)
    flat.paste(upright, mask=upright)
    return flat
