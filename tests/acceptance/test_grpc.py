import grpc
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import (
    ProtoReflectionDescriptorDatabase,
)

from comity_core.domain.verdicts import Unassessed, Verdict
from comity_gateway.comments.models import Comment
from comity_gateway.rpc import moderation_pb2 as pb
from comity_gateway.rpc.moderation_pb2_grpc import ModerationStub

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
Code = grpc.StatusCode


@pytest.fixture(scope="module")
def channel(stack):
    with grpc.insecure_channel(stack.grpc_target, [("grpc.enable_http_proxy", 0)]) as opened:
        yield opened


@pytest.fixture
def stub(channel):
    return ModerationStub(channel)


@pytest.fixture
def community(stack):
    return stack.community(FRUIT)


@pytest.fixture
def key(community):
    return {"metadata": [("authorization", f"Bearer {community.key('platform')}")], "timeout": 60}


def refusal(method, request, **options):
    with pytest.raises(grpc.RpcError) as caught:
        method(request, **options)
    return caught.value.code(), caught.value.details()


def test_check_gives_the_verdict_and_shares_the_cache_with_http(stub, community, key):
    verdict = stub.Check(pb.CheckRequest(community=community.id, text="😀 apple"), **key)

    assert (verdict.decision, verdict.scores["fruit"]) == ("warn", 1)
    assert verdict.violations[0].spans[0] == pb.Span(start=2, end=7)
    assert community.check("😀 apple")["decided_by"] == "cache"


def test_a_submitted_comment_is_the_same_over_both_protocols(stub, community, key):
    request = pb.SubmitRequest(community=community.id, id="c", author="a", text="apple", wait=30)
    comment = stub.Submit(request, **key)

    assert comment.status == community.comment("c")["status"] == "warned"
    assert stub.GetComment(pb.GetCommentRequest(community=community.id, id="c"), **key) == comment
    request.text = "pear"
    assert refusal(stub.Submit, request, **key)[0] == Code.ALREADY_EXISTS


def test_a_bad_chat_message_does_not_end_the_stream(stub, community, key):
    messages = [
        pb.ChatRequest(id=str(n), check=pb.CheckRequest(community=community.id, text=text))
        for n, text in enumerate(["Hello", "a\x00", "An apple"])
    ]
    replies = {reply.id: reply for reply in stub.Chat(iter(messages), **key)}

    assert [replies[n].verdict.decision for n in "02"] == ["allow", "warn"]
    assert replies["1"].error.code == Code.INVALID_ARGUMENT.value[0]


def test_watching_resumes_from_a_cursor(stub, community, key):
    live = stub.WatchVerdicts(pb.WatchVerdictsRequest(community=community.id), **key)
    live.initial_metadata()
    community.post("Hello", id="one")
    first = next(live)
    live.cancel()
    community.post("An apple", id="two")

    request = pb.WatchVerdictsRequest(community=community.id, cursor=first.cursor)
    resumed = stub.WatchVerdicts(request, **key)
    second = next(resumed)
    resumed.cancel()
    assert (first.id, second.id, second.verdict.decision) == ("one", "two", "warn")


def test_refusals_have_the_matching_status_and_name_the_field(stack, stub, channel, community, key):
    def check(text="Hi", name=community.id, **options):
        return refusal(stub.Check, pb.CheckRequest(community=name, text=text), **options)

    assert check()[0] == Code.UNAUTHENTICATED
    assert check(name=stack.community().id, **key)[0] == Code.PERMISSION_DENIED
    assert check("", **key) == (Code.INVALID_ARGUMENT, "text: Field required")
    assert "100000" in check("a" * 100_001, **key)[1]
    missing = pb.GetCommentRequest(community=community.id, id="none")
    assert refusal(stub.GetComment, missing, **key)[0] == Code.NOT_FOUND
    raw = channel.unary_unary("/comity.v1.Moderation/Check")
    assert refusal(raw, b"\x12\x03\xed\xa0\x80", **key)[0] == Code.INVALID_ARGUMENT


def test_health_and_reflection_need_no_key(channel):
    health = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest())
    described = ProtoReflectionDescriptorDatabase(channel)

    assert health.status == health_pb2.HealthCheckResponse.SERVING
    assert "comity.v1.Moderation" in described.get_services()
    methods = described.FindFileContainingSymbol("comity.v1.Moderation").service[0].method
    assert {"Check", "Submit", "GetComment", "Chat", "WatchVerdicts"} <= {m.name for m in methods}


@pytest.mark.parametrize(
    ("model", "message"),
    [(Verdict, pb.Verdict), (Unassessed, pb.Unassessed), (Comment, pb.Comment)],
)
def test_grpc_replies_have_every_field_that_http_ones_have(model, message):
    assert set(model.model_json_schema()["properties"]) == set(message.DESCRIPTOR.fields_by_name)


def test_comments_are_ruled_on_and_deleted(stub, community, key):
    sticker = pb.SubmitRequest(
        community=community.id, id="1", author="ann", attachments=["wave"], wait=60
    )
    assert list(stub.Submit(sticker, **key).attachments) == ["wave"]
    which = {"community": community.id, "id": "1"}
    reviewer = key | {"metadata": [("authorization", f"Bearer {community.key('reviewer')}")]}

    assert refusal(stub.Rule, pb.RuleRequest(**which), **key)[0] == Code.PERMISSION_DENIED
    assert stub.Rule(pb.RuleRequest(**which, remove=True), **reviewer).status == "removed"
    assert stub.Rule(pb.RuleRequest(**which, teach=False), **reviewer).status == "published"
    assert stub.UndoRuling(pb.CommentRequest(**which), **reviewer).status == "removed"
    assert stub.DeleteComment(pb.CommentRequest(**which), **key).status == "withdrawn"


def test_a_wave_is_previewed_ruled_on_and_undone(stub, community, key):
    posted = [community.post(text)["id"] for text in ("One.", "Two.")]
    reviewer = key | {"metadata": [("authorization", f"Bearer {community.key('reviewer')}")]}
    wave = {"community": community.id, "author": "ann", "violates": ["fruit"]}

    assert refusal(stub.RuleOnWave, pb.WaveRequest(**wave), **key)[0] == Code.PERMISSION_DENIED
    preview = stub.PreviewWave(pb.WaveRequest(**wave), **reviewer)
    assert [each.id for each in preview.items] == posted[::-1]
    ruled = stub.RuleOnWave(pb.WaveRequest(**wave, as_of=preview.as_of), **reviewer)
    undone = stub.UndoWave(pb.UndoWaveRequest(community=community.id, id=ruled.id), **reviewer)
    assert (ruled.ruled, undone.undone) == (2, 2)
