"""Pictures made on the spot, and the ways in which a re-upload changes them."""

import base64
import io

import numpy as np
from PIL import Image, ImageDraw, ImageFont


def scenery(seed, size=(320, 240)):
    """Smooth blotches of colour with no text. Each seed gives another picture."""
    cells = np.random.default_rng(seed).integers(0, 256, (18, 24, 3), np.uint8)
    return Image.fromarray(cells).resize(size, Image.Resampling.BICUBIC)


def sign(text, mode="RGB", ground="white", ink="black"):
    image = Image.new(mode, (480, 96), ground)
    ImageDraw.Draw(image).text((16, 28), text, fill=ink, font=ImageFont.load_default(30))
    return image


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def encoded(image, kind="PNG", **options):
    data = image if isinstance(image, bytes) else saved(image, kind, **options)
    return base64.b64encode(data).decode()


def opened(jpeg):
    return Image.open(io.BytesIO(jpeg), formats=["JPEG"])
