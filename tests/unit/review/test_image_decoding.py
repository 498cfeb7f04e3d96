"""What the gateway makes of the bytes that it is sent."""

import struct
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from comity_core.domain.errors import InvalidInputError, TooLargeError
from comity_gateway.comments.images.decoding import MAX_IMAGE_BYTES, decode
from tests.support.images import encoded, opened, saved, scenery, sign

pytestmark = pytest.mark.filterwarnings("ignore:::PIL")

KINDS = ("JPEG", "PNG", "GIF", "WEBP")
SAMPLES = [saved(scenery(0, (24, 24)), kind) for kind in KINDS]


def png_that_claims(width, height):
    png = saved(Image.new("L", (1, 1)))
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


def picture_of(image, kind="PNG", **options):
    return opened(decode(encoded(image, kind, **options), "image").jpeg)


@pytest.mark.parametrize(
    ("sent", "error", "cause"),
    [
        ("https://example.com/cat.png", InvalidInputError, "fetches no URLs"),
        ("not base64 é", InvalidInputError, "base64"),
        ("", InvalidInputError, "not a whole"),
        (encoded(b"<svg onload='alert(1)'/>"), InvalidInputError, "not a whole"),
        (encoded(scenery(0), "TIFF"), InvalidInputError, "not a whole"),
        (encoded(saved(scenery(0), "JPEG")[:2_000]), InvalidInputError, "not a whole"),
        (encoded(bytes(MAX_IMAGE_BYTES + 1)), TooLargeError, "5 MB"),
        (encoded(png_that_claims(7_100, 7_100)), TooLargeError, "pixels"),
        (encoded(png_that_claims(10**6, 10**6)), TooLargeError, "pixels"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_unfit_image_is_refused_with_its_cause(sent, error, cause):
    with pytest.raises(error, match=cause):
        decode(sent, "image")


@settings(max_examples=150)
@given(st.sampled_from(SAMPLES), st.integers(0, 120), st.binary(min_size=1, max_size=2))
def test_damaged_file_is_decoded_or_refused(sample, at, damage):
    try:
        image = decode(encoded(sample[:at] + damage + sample[at + len(damage) :]), "image")
    except (InvalidInputError, TooLargeError):
        return
    assert opened(image.jpeg).mode == "RGB"


@pytest.mark.parametrize(
    ("mode", "kind"), [("1", "PNG"), ("L", "JPEG"), ("LA", "PNG"), ("P", "GIF"), ("CMYK", "JPEG")]
)
def test_lettering_survives_every_colour_mode(mode, kind):
    darkest, lightest = picture_of(sign("Hello").convert(mode), kind).convert("L").getextrema()
    assert darkest < 40 < 215 < lightest


def test_deep_grey_is_not_clipped_to_white():
    assert picture_of(Image.new("I;16", (8, 8), 100 * 257)).getpixel((4, 4)) == (100, 100, 100)


@pytest.mark.parametrize("ink", ["black", "white"])
def test_lettering_on_a_clear_ground_stays_visible(ink):
    darkest, lightest = picture_of(sign("Hi", "RGBA", (0, 0, 0, 0), ink)).convert("L").getextrema()
    assert lightest - darkest > 100


def test_photo_is_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x013B: "A Photographer"})
    sent = encoded(scenery(0), "JPEG", exif=exif, comment=b"A Photographer")
    jpeg = decode(f"data:image/jpeg;base64,{sent}", "image").jpeg
    assert opened(jpeg).size == (240, 320)
    assert b"Photographer" not in jpeg


@pytest.mark.parametrize("kind", ["GIF", "PNG", "WEBP"])
def test_last_frame_of_an_animation_is_seen(kind):
    frames = [Image.new("RGB", (16, 16), (0, 0, 12 * n)) for n in range(19)]
    frames.append(Image.new("RGB", (16, 16), "red"))
    sheet = picture_of(frames[0], kind, save_all=True, append_images=frames[1:], lossless=True)
    assert sheet.size == (48, 48)
    assert sheet.getpixel((40, 40))[0] > 200


@pytest.mark.parametrize("size", [(1, 1), (70_000, 1), (1, 70_000), (3_000, 2_000)])
def test_any_shape_is_kept_within_bounds(size):
    width, height = picture_of(Image.new("L", size)).size
    assert max(width, height) <= 4_096
    assert width * height <= 2_010_000
