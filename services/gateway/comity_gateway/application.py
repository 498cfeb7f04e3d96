"""The gateway's long-lived parts. HTTP and gRPC are both thin layers over them."""

from comity_core import presence
from comity_core.checks import JudgeClient
from comity_core.events.authoring import BacktestStepJudged
from comity_core.events.evaluations import EvaluationFinished
from comity_core.inquiries import Inquirer
from comity_core.limits import LimitSettings
from comity_core.presets import load_presets
from comity_core.service import Service
from comity_core.settings import read_settings
from comity_gateway.access.keys import Keys
from comity_gateway.authors.warnings import Warnings
from comity_gateway.backtests import steps as backtests
from comity_gateway.census import Census
from comity_gateway.checks.cache import VerdictCache
from comity_gateway.checks.checker import Checker
from comity_gateway.comments.intake import Intake
from comity_gateway.comments.settlement import Settlement
from comity_gateway.communities.directory import Directory
from comity_gateway.console.sessions import Sessions
from comity_gateway.evaluations import endings, starting
from comity_gateway.facts import store as facts
from comity_gateway.facts.proposals import FactProposals
from comity_gateway.feed.followers import Followers
from comity_gateway.images.store import follow_rulings
from comity_gateway.limits.rates import Rates
from comity_gateway.limits.shedding import Shedding
from comity_gateway.review import queue
from comity_gateway.review.reports import Reports
from comity_gateway.search import index
from comity_gateway.statistics import counts
from comity_gateway.tasks import closing
from comity_gateway.webhooks.dispatcher import Dispatcher


class Application:
    def __init__(self, service: Service) -> None:
        self.service = service
        self.database = service.database
        self.pool = service.database.pool
        self.presets = load_presets(service.settings.presets_dir)
        self.census = Census(service)
        self.keys = Keys(service)
        self.sessions = Sessions(service, self.keys)
        self.communities = Directory(service)
        self.limits = read_settings(LimitSettings)
        self.rates = Rates(service, self.communities, self.limits)
        shedding = Shedding(service, self.limits)
        self.judge = JudgeClient(service)
        self.cache = VerdictCache(service)
        self.inquirer = Inquirer(service)
        self.checker = Checker(service, self.judge, self.inquirer, self.cache, shedding)
        self.settlement = Settlement(service, self.communities, self.cache)
        self.intake = Intake(service, self.settlement, self.cache, shedding)
        self.warnings = Warnings(service, self.settlement)
        self.followers = Followers(service)
        self.webhooks = Dispatcher(service)
        self.fact_proposals = FactProposals(service, self.inquirer)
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
