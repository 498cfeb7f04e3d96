from collections import Counter

from tests.support.aces import Post, crowd
from tests.support.launcher import wait_for
from tests.support.stack import Stack


def test_separate_stages_kills_and_repeated_events_move_and_pay_once(installation, tmp_path):
    with Stack(installation, tmp_path, services=("gateway", "judge")) as stack:

        def owed():
            return {row["consumer_group"] for row in stack.sql("SELECT * FROM outbox")}

        post = Post(crowd(stack, panel=3, spare=5)).start()
        assert post.evaluation["stage"] == 1
        stack.start("aces", "--stage", "1")
        post.reach(2)
        post.answer_all(post.asked())
        wait_for(lambda: owed() == {"aces-2", "rewards"}, "stage 1 to do its own work alone")
        assert post.evaluation["stage"] == 2
        stack.sql("CREATE TABLE first_deliveries AS SELECT * FROM outbox")

        for _ in range(2):
            stack.start("aces")
        post.reach(3)
        stack.kill("judge")
        post.answer_all(post.asked())
        wait_for(lambda: "aces-3" not in owed(), "the declarations to be taken in")
        stack.kill("aces")
        assert post.evaluation["stage"] == 3

        # Worse than any redelivery: even the record of having handled them is lost.
        stack.sql("INSERT INTO outbox SELECT * FROM first_deliveries ON CONFLICT DO NOTHING")
        for service in ("judge", "aces"):
            stack.start(service)
        assert post.finish()["outcome"] == "distrusted"
        wait_for(lambda: not owed(), "every event to be handled")

        expected = {"trust": 2, "reasons": 6, "declare": 6, "pick": 6}
        assert Counter(row["kind"] for row in stack.sql("SELECT kind FROM tasks")) == expected
        assert Counter(row["name"] for row in stack.sql("SELECT name FROM earnings")) == expected
        assert len(post.community.events("evaluation.finished")) == 1
        assert stack.sql("SELECT cause FROM dead_letters") == []
