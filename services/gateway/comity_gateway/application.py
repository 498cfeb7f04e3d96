"""The gateway's long-lived parts. HTTP and gRPC are both thin layers over them."""

from comity_core.events.authoring import BacktestStepJudged
from comity_core.events.evaluations import EvaluationFinished
from comity_core.presets import load_presets
from comity_core.rpc.checks import JudgeClient
from comity_core.rpc.requests import RpcClient
from comity_core.runtime import presence
from comity_core.runtime.limits import LimitSettings
from comity_core.runtime.service import Service
from comity_core.runtime.settings import read_settings
from comity_gateway.base.collector import MetricsCollector
from comity_gateway.comments.checks.cache import VerdictCache
from comity_gateway.comments.checks.checker import Checker
from comity_gateway.comments.image_store import follow_rulings
from comity_gateway.comments.intake import Intake
from comity_gateway.comments.search import index
from comity_gateway.comments.settlement import Settlement
from comity_gateway.comments.statistics import counts
from comity_gateway.community.access.keys import Keys
from comity_gateway.community.access.sessions import Sessions
from comity_gateway.community.directory import Directory
from comity_gateway.community.feed.followers import Followers
from comity_gateway.community.limits.rates import Rates
from comity_gateway.community.limits.shedding import Shedding
from comity_gateway.community.webhooks.dispatcher import Dispatcher
from comity_gateway.moderation.authors.warnings import Warnings
from comity_gateway.moderation.evaluations import endings, starting
from comity_gateway.moderation.review import queue
from comity_gateway.moderation.review.reports import Reports
from comity_gateway.moderation.tasks import closing
from comity_gateway.tools.backtests import steps as backtests
from comity_gateway.tools.facts import store as facts
from comity_gateway.tools.facts.proposals import FactProposals


class Application:
    def __init__(self, service: Service) -> None:
        self.service = service
        self.database = service.database
        self.pool = service.database.pool
        self.presets = load_presets(service.settings.presets_dir)
        self.collector = MetricsCollector(service)
        self.keys = Keys(service)
        self.sessions = Sessions(service, self.keys)
        self.communities = Directory(service)
        self.limits = read_settings(LimitSettings)
        self.rates = Rates(service, self.communities, self.limits)
        shedding = Shedding(service, self.limits)
        self.judge = JudgeClient(service)
        self.cache = VerdictCache(service)
        self.rpc = RpcClient(service)
        self.checker = Checker(service, self.judge, self.rpc, self.cache, shedding)
        self.settlement = Settlement(service, self.communities, self.cache)
        self.intake = Intake(service, self.settlement, self.cache, shedding)
        self.warnings = Warnings(service, self.settlement)
        self.followers = Followers(service)
        self.webhooks = Dispatcher(service)
        self.fact_proposals = FactProposals(service, self.rpc)
        service.whenever(facts.ANY_EXPIRED, lambda: facts.expire(self.database))
        service.bus.react(BacktestStepJudged, service.name, backtests.record_step)
        self.reports = Reports(service.database)
        self.settlement.listeners.append(queue.follow_changes)
        self.settlement.listeners.append(counts.count_verdicts)
        self.settlement.listeners.append(follow_rulings)
        service.whenever(counts.ANY_NEW, lambda: counts.fold(self.pool), counts.FOLD_SECONDS)
        service.whenever(index.IS_BEHIND, lambda: index.catch_up(self.pool), index.REST_SECONDS)
        self.settlement.listeners.append(endings.follow_changes)
        self.reports.listeners.append(starting.on_report)
        service.bus.react(EvaluationFinished, "gateway", endings.on_finished)
        service.whenever(closing.ANY_OVERDUE, lambda: closing.lapse_overdue(self.database))

    async def problems(self) -> list[str]:
        """Why a comment could not be judged right now; empty when it could."""
        found = await self.service.problems()
        if not found and not await presence.alive(self.service.redis, "judge"):
            found.append("no judge is running")
        return found
