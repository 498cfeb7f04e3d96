"""Putting each of a comment's images to whatever can assess it."""

import asyncio

import structlog

from comity_core.domain.conditions import Circumstances
from comity_core.domain.images import SAME_IMAGE_BITS, Attachment
from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import ImageFinding, ImageMeans, Verdict
from comity_core.events.judging import Subject
from comity_core.llm import LlmError
from comity_core.runtime.service import Service
from comity_core.runtime.threads import offload
from comity_core.storage.communities import load_settings
from comity_judge.escalation import Escalation
from comity_judge.images import store, vision
from comity_judge.images.combining import Examined, breach_of, combine
from comity_judge.images.ocr import Lettering, Ocr
from comity_judge.judge import Case, Judge
from comity_judge.shared_answers import SharedAnswers

_OCR_SECONDS = 60
_SHOWN_TEXT_CHARS = 2_000

log = structlog.get_logger()


def _applying(case: Case) -> Ruleset:
    """With only the rules that an image of this post can break."""
    ruleset, circumstances = case.prepared.ruleset, case.subject.circumstances
    rules = (
        r
        for r in ruleset.rules
        if r.applies_under(circumstances) and "text" in r.reads and r.behaviour in (None, "links")
    )
    return ruleset.model_copy(update={"rules": tuple(rules)})


def _of_lettering(case: Case) -> Circumstances:
    applying = tuple(rule.id for rule in _applying(case).rules)
    others = (rule.id for rule in case.prepared.ruleset.rules if rule.id not in applying)
    return Circumstances(applying=applying, exempt=tuple(others))


class ImageExaminer:
    def __init__(self, service: Service, judge: Judge, escalation: Escalation) -> None:
        self._pool = service.database.pool
        self._judge = judge
        self._escalation = escalation
        self._ocr = Ocr() if Ocr.is_installed() else None
        self._llm = judge.llm if judge.llm and judge.llm.settings.vision else None
        self._sights = SharedAnswers(service.redis, vision.Sight)

    async def extend(
        self, case: Case, verdict: Verdict, *, use_llm: bool = True, is_draft: bool = False
    ) -> Verdict:
        """The verdict on a case's text, with its images taken into account."""
        if not case.subject.images:
            return verdict
        images = await asyncio.gather(
            *(self._examine(case, image, use_llm, is_draft) for image in case.subject.images)
        )
        settings = await load_settings(self._pool, case.prepared.ruleset.community)
        return combine(verdict, images, settings.unassessed_images)

    async def _examine(
        self, case: Case, image: Attachment, use_llm: bool, is_draft: bool
    ) -> Examined:
        if (jpeg := image.jpeg or await store.load_jpeg(self._pool, image.id)) is None:
            return Examined(ImageFinding(id=image.id, unassessed="it was erased"))
        verdicts: dict[ImageMeans, Verdict] = {}
        if match := await self._match_removed(_applying(case), image, jpeg):
            verdicts["hash"] = match
            if match.decision == "block":
                return Examined(ImageFinding(id=image.id, assessed_by=("hash",)), [match])
        lettering, sight = await asyncio.gather(
            self._read(image.id, jpeg), self._look(case, image, jpeg, use_llm)
        )
        if lettering.text:
            subject = Subject(text=lettering.text, circumstances=_of_lettering(case))
            read = await self._judge.examine(case.prepared, subject, use_llm=use_llm)
            verdicts["ocr"] = await self._escalation.resolve(
                read.deferring_shadows(), is_draft=is_draft
            )
        if isinstance(sight, vision.Sight):
            verdicts["llm"] = breach_of(case.prepared.ruleset, sight.broken, "llm")
        finding = ImageFinding(
            id=image.id,
            assessed_by=tuple(verdicts),
            text=lettering.text[:_SHOWN_TEXT_CHARS] or None,
            description=sight.description if isinstance(sight, vision.Sight) else None,
            unassessed=self._why_unassessed(lettering, sight),
        )
        return Examined(finding, list(verdicts.values()))

    def _why_unassessed(
        self, lettering: Lettering, sight: vision.Sight | LlmError | None
    ) -> str | None:
        if isinstance(sight, LlmError):
            return str(sight)
        if sight is not None or lettering.legible:
            return None
        ocr = "OCR could read no text in it" if self._ocr else "the ocr extra is not installed"
        return f"no LLM looked at it, and {ocr}"

    async def _match_removed(
        self, ruleset: Ruleset, image: Attachment, jpeg: bytes
    ) -> Verdict | None:
        """Match against removed images: block a re-upload, and hold one that only resembles it."""
        if (nearest := await store.nearest_removed(self._pool, ruleset, image)) is None:
            return None
        is_same = nearest.image == image.id or (
            nearest.bits <= SAME_IMAGE_BITS and await self._reads_like(image, jpeg, nearest.image)
        )
        return breach_of(ruleset, nearest.rules, "matcher", "block" if is_same else "review")

    async def _reads_like(self, image: Attachment, jpeg: bytes, other_id: str) -> bool:
        """Whether two images hold the same text. Screenshots can differ in nothing else."""
        lettering = await self._read(image.id, jpeg)
        if lettering.legible and (other := await store.load_jpeg(self._pool, other_id)):
            return lettering.resembles(await self._read(other_id, other))
        return True

    async def _read(self, image_id: str, jpeg: bytes) -> Lettering:
        if self._ocr is not None:
            try:
                return await asyncio.wait_for(self._ocr.read(image_id, jpeg), _OCR_SECONDS)
            except Exception as error:
                log.warning("OCR failed on an image", exc_info=error)
        return Lettering("", legible=False)

    async def _look(
        self, case: Case, image: Attachment, jpeg: bytes, use_llm: bool
    ) -> vision.Sight | LlmError | None:
        llm, ruleset = self._llm, case.prepared.ruleset
        rules = [rule for rule in _applying(case).rules if rule.learns]
        if llm is None or not use_llm or not rules:
            return None
        prompt = await offload(vision.vision_prompt, ruleset, rules, case.subject.text, jpeg)
        question = (
            self._judge.fingerprint,
            ruleset.community,
            prompt[0],
            case.subject.text,
            image.id,
        )
        try:
            return await self._sights.ask(
                ruleset.community, question, lambda: vision.look(llm, prompt, rules)
            )
        except LlmError as error:
            return error
