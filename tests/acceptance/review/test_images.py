"""Comments with images. OCR is the real one; the LLM is a stand-in that only shows the wiring."""

import grpc
import pytest
import redis
from PIL import Image, ImageOps

from comity_gateway.rpc import moderation_pb2 as pb
from comity_gateway.rpc.moderation_pb2_grpc import ModerationStub
from tests.support import scripted_llm
from tests.support.images import encoded, opened, saved, scenery, sign
from tests.support.review import RULES, edit, queue, undo
from tests.support.stack import ADMIN_KEY, ok, problem

CATS = {"id": "cats", "text": "No pictures of cats.", "action": "block"}


@pytest.fixture
def lenient(stack):
    return stack.community(*RULES, unassessed_images="allow")


def post(community, *images, text="Look at this.", **options):
    return community.post(text, images=[encoded(image) for image in images], **options)


@pytest.mark.parametrize(
    ("setting", "status"), [("review", "held"), ("allow", "published"), ("block", "removed")]
)
def test_image_that_nothing_can_assess_is_marked_and_follows_the_setting(stack, setting, status):
    community = stack.community(*RULES, unassessed_images=setting)
    assert community.post("Look at this.")["status"] == "published"
    comment = post(community, scenery(1))
    assert comment["status"] == status
    assert "no LLM looked at it" in comment["verdict"]["images"][0]["unassessed"]
    assert community.post("Look at this.")["status"] == "published"


def test_text_in_an_image_goes_through_the_cascade(stack):
    community = stack.community("civility", *RULES)
    rude, kind = sign("You are a stupid idiot"), sign("Thank you for the help")
    verdict = post(community, kind, rude, text="")["verdict"]
    assert [(image["text"], image["violates"]) for image in verdict["images"]] == [
        ("Thank you for the help", []),
        ("You are a stupid idiot", ["civility"]),
    ]
    (violation,) = verdict["violations"]
    assert (verdict["decision"], violation["spans"]) == ("warn", [])
    assert violation["reason"].startswith("Image 2: ")
    assert community.check("Look.", images=[encoded(kind)], deadline=60)["decision"] == "allow"
    assert community.check("Look.", images=[encoded(rude)], deadline=60)["decision"] == "warn"


def test_reupload_of_a_removed_image_is_caught_until_the_ruling_is_undone(stack, lenient):
    picture = scenery(2)
    comment = post(lenient, picture)
    lenient.rule_on(comment["id"], "rude")
    for copy in (
        picture,
        saved(picture.resize((200, 150)), "JPEG", quality=50),
        ImageOps.mirror(picture).convert("L"),
        ImageOps.expand(picture, 30, "white"),
    ):
        verdict = post(lenient, copy, text="Something new.")["verdict"]
        assert (verdict["decision"], verdict["images"][0]["assessed_by"]) == ("block", ["hash"])
        assert [each["rule"] for each in verdict["violations"]] == ["rude"]
    assert post(lenient, scenery(3))["status"] == "published"
    elsewhere = stack.community(*RULES, unassessed_images="allow")
    assert post(elsewhere, picture)["status"] == "published"
    ok(undo(lenient, comment))
    assert post(lenient, picture)["status"] == "published"


def test_screenshot_that_differs_only_in_its_words_is_held_and_not_blocked(lenient):
    def screenshot(words):
        picture = scenery(4, (640, 480))
        picture.paste(sign(words).reduce(2), (200, 200))
        return picture

    lenient.rule_on(post(lenient, screenshot("Nobody likes your posts"))["id"], "rude")
    again = saved(screenshot("Nobody likes your posts"), "JPEG")
    assert post(lenient, again)["status"] == "removed"
    assert post(lenient, screenshot("Thanks for all the help"))["status"] == "held"
    assert "resembles" in queue(lenient)[0]["reasons"]["held"]


def test_author_is_told_that_no_rewrite_mends_an_image(community):
    comment = post(community, sign("What an oaf"))
    path, wait = f"/comments/{comment['id']}", {"wait": 60}
    warning = ok(community.http.get(f"{path}/warning", params=wait))
    assert (warning["suggestions"], "image" in warning["advice"]) == ([], True)
    mended = {"text": comment["text"], "images": []}
    assert (
        ok(community.http.post(f"{path}/rewrite", params=wait, json=mended))["status"]
        == "published"
    )


def test_plain_image_matches_only_its_own_bytes_and_can_be_allowed_again(lenient):
    red, blue = (Image.new("RGB", (64, 64), colour) for colour in ("red", "blue"))
    lenient.rule_on(post(lenient, red)["id"], "rude")
    assert [post(lenient, each)["status"] for each in (red, blue)] == ["removed", "published"]
    (removed,) = ok(lenient.http.get("/removed-images"))["items"]
    ok(lenient.http.delete(f"/removed-images/{removed['image']}"))
    assert post(lenient, red)["status"] == "published"


def test_removing_an_image_does_not_teach_that_its_caption_is_bad(stack):
    community = stack.community(CATS)
    community.rule_on(post(community, scenery(1), text="Good morning, all.")["id"], "cats")
    assert community.check("Good morning, all.")["decision"] == "allow"


def test_moderators_alone_are_served_a_clean_copy(stack, community):
    comment = post(community, saved(scenery(1)) + b"<script>alert(1)</script>")
    (image,) = queue(community)[0]["comment"]["images"]
    assert image == {"id": image["id"], "width": 320, "height": 240, "frames": 1}
    path = f"/comments/{comment['id']}/images/{image['id']}"
    response = community.http.get(path)
    assert opened(response.content).size == (320, 240)
    assert b"<script>" not in response.content
    assert response.headers["content-type"] == "image/jpeg"
    assert "sandbox" in response.headers["content-security-policy"]
    problem(community.as_role("platform").get(path), 403)
    other = stack.community(*RULES)
    other.post("The same id.", id=comment["id"])
    problem(other.http.get(path), 404)


def test_stored_image_never_enters_a_stream(stack, lenient):
    with redis.Redis.from_url(stack.urls.redis) as client:
        (stream,) = client.keys("*images.submitted")
        # A group that reads nothing keeps entries from being trimmed.
        client.xgroup_create(stream, "onlooker")
        post(lenient, scenery(1))
        entries = client.xrevrange(stream, count=1)
        client.xgroup_destroy(stream, "onlooker")
    assert lenient.id in repr(entries)
    assert len(repr(entries)) < 1_000


def test_edit_keeps_the_images_unless_it_sends_others(community):
    comment = post(community, scenery(1))
    assert post(community, scenery(1), id=comment["id"])["revision"] == 1
    body = {"id": comment["id"], "author": "ann", "text": comment["text"]}
    problem(community.http.post("/comments", json=body), 409)
    community.rule_on(comment["id"])
    swapped = edit(community, comment, comment["text"], images=[encoded(scenery(3))])
    assert swapped["status"] == "held"
    assert edit(community, comment, "New words.")["images"] == swapped["images"]
    assert edit(community, comment, "New words.", images=[])["status"] == "published"


def test_bad_image_is_named_and_nothing_is_stored(community):
    body = {"id": "bad", "author": "ann", "text": "Hi.", "images": [encoded(scenery(1)), "AAAA"]}
    assert problem(community.http.post("/comments", json=body), 422).startswith("images[1]: ")
    problem(community.http.get("/comments/bad"), 404)
    assert "text" in problem(community.http.post("/checks", json={"text": "", "images": []}), 422)
    batch = {"items": [{"text": "Hi.", "images": ["AAAA"]}] * 11}
    assert "10 images" in problem(community.http.post("/checks/batch", json=batch), 422)


def test_grpc_takes_images_as_bytes(stack, community):
    request = pb.SubmitRequest(
        community=community.id, id="g", author="ann", images=[saved(sign("A turnip"))], wait=60
    )
    with grpc.insecure_channel(stack.grpc_target) as channel:
        key = [("authorization", f"Bearer {ADMIN_KEY}")]
        comment = ModerationStub(channel).Submit(request, metadata=key)
    assert (comment.status, comment.verdict.images[0].violates) == ("removed", ["banned"])


@pytest.mark.parametrize(
    ("reply", "status"),
    [
        (scripted_llm.json_reply({"description": "A cat.", "broken": ["cats"]}), "removed"),
        (scripted_llm.json_reply({"description": "A dog.", "broken": []}), "published"),
        (scripted_llm.json_reply({"description": "A cow.", "broken": ["cows"]}), "held"),
        (scripted_llm.error(400, "this model takes no images"), "held"),
    ],
)
def test_llm_that_can_see_judges_the_image(llm_stack, stand_in, reply, status):
    def respond(request):
        sees = "data:image/jpeg;base64," in str(request.body) and CATS["text"] in request.prompt
        return reply if sees else scripted_llm.allow_everything(request)

    stand_in.respond = respond
    comment = post(llm_stack.community(CATS), scenery(1))
    assert comment["status"] == status
    assert bool(comment["verdict"]["images"][0]["unassessed"]) == (status == "held")
