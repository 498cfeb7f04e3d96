"""Reading the images that the gateway keeps."""

from typing import NamedTuple

from comity_core.domain.images import SIMILAR_IMAGE_BITS, ImageRef
from comity_core.domain.rules import Ruleset
from comity_core.runtime.postgres import Queryable


class Likeness(NamedTuple):
    image: str
    # The rules that it was removed for.
    rules: list[str]
    bits: int


async def load_jpeg(source: Queryable, image_id: str) -> bytes | None:
    query = "SELECT jpeg FROM comment_images WHERE image = $1 LIMIT 1"
    jpeg: bytes | None = await source.fetchval(query, image_id)
    return jpeg


async def nearest_removed(source: Queryable, ruleset: Ruleset, image: ImageRef) -> Likeness | None:
    """The most similar image that was removed under a rule that is still enforced."""
    row = await source.fetchrow(
        """
        SELECT * FROM (
            SELECT image, rules, CASE WHEN image = $2 THEN 0 ELSE (
                SELECT min(bit_count(fingerprint # sent)) FROM unnest($3::bit(256)[]) AS sent
            ) END AS bits
            FROM removed_images WHERE community = $1 AND rules && $4
        ) AS removed WHERE bits <= $5 ORDER BY bits, image <> $2 LIMIT 1
        """,
        ruleset.community,
        image.id,
        [bytes.fromhex(each) for each in image.fingerprints],
        [rule.id for rule in ruleset.rules if not rule.shadow],
        SIMILAR_IMAGE_BITS,
    )
    return Likeness(*row) if row else None
