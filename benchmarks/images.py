"""How well the perceptual hash tells a re-upload from another image.

Run `python benchmarks/images.py FILE...` on pictures that all differ from one another.
"""

import argparse
import base64
import io
import time
from collections.abc import Callable
from itertools import combinations
from pathlib import Path

from PIL import Image, ImageDraw, ImageEnhance, ImageFont, ImageOps

from comity_core.domain.images import SAME_IMAGE_BITS, SIMILAR_IMAGE_BITS
from comity_gateway.comments.images.decoding import decode


def cropped(image: Image.Image, share: float) -> Image.Image:
    across, down = round(image.width * share), round(image.height * share)
    return ImageOps.crop(image, (across, down, across, down))


def captioned(image: Image.Image) -> Image.Image:
    copy, size = image.copy(), image.height // 12
    font = ImageFont.load_default(size)
    ImageDraw.Draw(copy).text((size, size), "A NEW CAPTION", "white", font, stroke_width=2)
    return copy


CHANGES: dict[str, Callable[[Image.Image], Image.Image]] = {
    "recompressed": lambda image: image,
    "half the size": lambda image: image.reduce(2),
    "grey": ImageOps.grayscale,
    "mirrored": ImageOps.mirror,
    "brighter": lambda image: ImageEnhance.Brightness(image).enhance(1.2),
    "with a border": lambda image: ImageOps.expand(image, 40, "black"),
    "with a caption": captioned,
    "2% cut off each side": lambda image: cropped(image, 0.02),
    "10% cut off each side": lambda image: cropped(image, 0.1),
    "turned by 90 degrees": lambda image: image.rotate(90, expand=True),
}


def hashes(image: Image.Image, quality: int) -> list[int]:
    file = io.BytesIO()
    image.save(file, "JPEG", quality=quality)
    decoded = decode(base64.b64encode(file.getvalue()).decode(), "image")
    return [int(each, 16) for each in decoded.fingerprints]


def distance(removed: list[int], sent: list[int]) -> int:
    return min(((first ^ each).bit_count() for first in removed[:1] for each in sent), default=256)


def show(name: str, distances: list[int]) -> None:
    blocked = sum(bits <= SAME_IMAGE_BITS for bits in distances)
    held = sum(bits <= SIMILAR_IMAGE_BITS for bits in distances) - blocked
    print(f"{name:24} of {len(distances):4}: {blocked:3} blocked, {held:3} held", end="; ")
    print(f"{min(distances)} to {max(distances)} bits")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    images = [Image.open(path).convert("RGB") for path in parser.parse_args().files]
    started = time.process_time()
    originals = [hashes(image, 95) for image in images]
    print(f"{1_000 * (time.process_time() - started) / len(images):.0f} ms of CPU an image")
    for name, change in CHANGES.items():
        pairs = zip(originals, images, strict=True)
        show(name, [distance(known, hashes(change(image), 50)) for known, image in pairs])
    show("different pictures", [distance(*pair) for pair in combinations(originals, 2)])


if __name__ == "__main__":
    main()
