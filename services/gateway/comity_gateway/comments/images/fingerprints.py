"""A perceptual hash: the signs of an image's coarsest 16 x 16 cosine frequencies. No I/O."""

import numpy as np
from PIL import Image, ImageChops

_SIDE = 64
_FREQUENCIES = 16
_MARGIN_TOLERANCE = 32
# Below it most frequencies are noise, and unrelated images would look alike.
_MIN_DETAIL = 0.3

_COSINES = np.sqrt(2 / _SIDE) * np.cos(
    np.pi / _SIDE * np.outer(np.arange(1, _FREQUENCIES + 1), np.arange(_SIDE) + 0.5)
)


def fingerprints(image: Image.Image) -> tuple[str, ...]:
    """Hex hashes of the image, then of it mirrored and without margins. None if it is blank."""
    grey = image.convert("L")
    whole, unframed = (
        np.asarray(view.resize((_SIDE, _SIDE), Image.Resampling.BOX), np.float64)
        for view in (grey, _without_margins(grey))
    )
    views = whole, whole[:, ::-1], unframed, unframed[:, ::-1]
    spectra = [_COSINES @ view @ _COSINES.T for view in views]
    if np.median(np.abs(spectra[0])) < _MIN_DETAIL:
        return ()
    return tuple(np.packbits(each > np.median(each)).tobytes().hex() for each in spectra)


def _without_margins(grey: Image.Image) -> Image.Image:
    """Crop a plain border, as a screenshot of an image often has."""
    corner = Image.new("L", grey.size, grey.getpixel((0, 0)))
    differing = ImageChops.difference(grey, corner).point(lambda level: level > _MARGIN_TOLERANCE)
    return grey.crop(differing.getbbox())
