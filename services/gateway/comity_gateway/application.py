"""Builds the gateway's long-lived parts, and says what each event and change sets off."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from comity_core.domain.rules import Rule
from comity_core.events.authoring import BacktestStepJudged
from comity_core.events.evaluations import EvaluationFinished
from comity_core.events.raids import RaidRecognised
from comity_core.events.scouts import JuryClosed
from comity_core.presets import load_presets
from comity_core.rpc.checks import JudgeClient
from comity_core.rpc.requests import RpcClient
from comity_core.runtime import presence
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.limits import LimitSettings
from comity_core.runtime.postgres import Pool
from comity_core.runtime.service import Service
from comity_core.runtime.settings import read_settings
from comity_gateway.base.collector import MetricsCollector
from comity_gateway.comments import image_store
from comity_gateway.comments.changes import Change
from comity_gateway.comments.checks.cache import VerdictCache
from comity_gateway.comments.checks.checker import Checker
from comity_gateway.comments.intake import Intake
from comity_gateway.comments.search import index
from comity_gateway.comments.settlement import GROUP, Settlement
from comity_gateway.comments.situations.resolver import Resolver
from comity_gateway.comments.statistics import counts
from comity_gateway.community.access.keys import Keys
from comity_gateway.community.access.sessions import Sessions
from comity_gateway.community.directory import Directory
from comity_gateway.community.feed.followers import Followers
from comity_gateway.community.limits.rates import Rates
from comity_gateway.community.limits.shedding import Shedding
from comity_gateway.community.webhooks.dispatcher import Dispatcher
from comity_gateway.moderation.authors import warnings
from comity_gateway.moderation.authors.warnings import Warnings
from comity_gateway.moderation.evaluations import endings, starting
from comity_gateway.moderation.juries import convening, findings
from comity_gateway.moderation.karma import penalties
from comity_gateway.moderation.karma.suspensions import SuspensionCheck
from comity_gateway.moderation.people import strikes
from comity_gateway.moderation.review import queue, raids
from comity_gateway.moderation.review.reports import Reported, Reports
from comity_gateway.moderation.tasks import closing
from comity_gateway.tools.backtests import steps as backtests
from comity_gateway.tools.facts import store as facts
from comity_gateway.tools.facts.proposals import FactProposals


async def on_status_change(tx: Transaction, changes: Sequence[Change]) -> None:
    """All that follows when comments change status, in order, in the same transaction."""
    # Before the queue, which leaves out a held comment that a jury has.
    await convening.convene_or_dismiss(tx, changes)
    await warnings.open_or_close(tx, changes)
    await queue.add_or_remove(tx, changes)
    await counts.count_verdicts(tx, changes)
    await image_store.remember_removed(tx, changes)
    await endings.stop_or_update(tx, changes)
    await penalties.charge_or_refund(tx, changes)
    await strikes.give_or_refund(tx, changes)


async def on_report(tx: Transaction, reported: Reported) -> None:
    """All that follows a member's report, once it is in the queue, in the same transaction."""
    await starting.on_report(tx, reported)
    await convening.follow_report(tx, reported)


@dataclass(kw_only=True)
class Application:
    """The parts that the APIs call. A module below this one is given only those that it uses."""

    service: Service
    presets: Mapping[str, Rule]
    limits: LimitSettings
    collector: MetricsCollector
    keys: Keys
    sessions: Sessions
    communities: Directory
    rates: Rates
    judge: JudgeClient
    rpc: RpcClient
    cache: VerdictCache
    checker: Checker
    settlement: Settlement
    intake: Intake
    warnings: Warnings
    reports: Reports
    followers: Followers
    webhooks: Dispatcher
    fact_proposals: FactProposals

    @property
    def database(self) -> Database:
        return self.service.database

    @property
    def pool(self) -> Pool:
        return self.service.database.pool

    async def problems(self) -> list[str]:
        """Why a comment could not be judged right now; empty when it could."""
        found = await self.service.problems()
        if not found and not await presence.alive(self.service.redis, "judge"):
            found.append("no judge is running")
        return found


def wire_application(service: Service) -> Application:
    """Build the parts, and register their subscriptions, signals and jobs with the service."""
    database, pool, settings = service.database, service.database.pool, service.settings
    limits = read_settings(LimitSettings)
    keys = Keys(database, settings)
    communities = Directory(pool)
    shedding = Shedding(pool, limits)
    suspensions = SuspensionCheck(pool)
    judge = JudgeClient(service.bus, service.redis, service.instance)
    rpc = RpcClient(service.bus, service.redis, service.instance)
    cache = VerdictCache()
    resolver = Resolver(database, service.redis)
    settlement = Settlement(database, communities, cache, [on_status_change])
    app = Application(
        service=service,
        presets=load_presets(settings.presets_dir),
        limits=limits,
        collector=MetricsCollector(service),
        keys=keys,
        sessions=Sessions(pool, settings, keys),
        communities=communities,
        rates=Rates(service.signals, service.instance, communities, limits),
        judge=judge,
        rpc=rpc,
        cache=cache,
        checker=Checker(judge, rpc, cache, shedding, resolver.of_checks),
        settlement=settlement,
        intake=Intake(
            database,
            service.stopping,
            settlement,
            cache,
            shedding,
            [suspensions.admit],
            store_seconds=2 * settings.database_timeout_seconds,
            resolve=resolver.of_comments,
        ),
        warnings=Warnings(database, settlement),
        reports=Reports(database, [on_report]),
        followers=Followers(pool, service.stopping),
        webhooks=Dispatcher(database, service.spawn, service.stopping, settings.reclaim_seconds),
        fact_proposals=FactProposals(database, rpc),
    )
    for part in (
        keys,
        communities,
        app.rates,
        shedding,
        suspensions,
        judge,
        rpc,
        cache,
        app.checker,
        settlement,
        app.warnings,
        app.followers,
        app.webhooks,
        app.fact_proposals,
    ):
        part.register(service)
    _subscribe(app)
    _schedule(app)
    return app


def _subscribe(app: Application) -> None:
    async def on_jury_closed(tx: Transaction, event: JuryClosed) -> None:
        await findings.accept(app.communities, app.settlement, tx, event.jury, event.finding)

    react = app.service.bus.react
    react(JuryClosed, GROUP, on_jury_closed)
    react(EvaluationFinished, GROUP, endings.on_finished)
    react(RaidRecognised, GROUP, raids.queue_earlier_comments)
    react(BacktestStepJudged, GROUP, backtests.record_step)


def _schedule(app: Application) -> None:
    whenever, database, pool = app.service.whenever, app.database, app.pool
    whenever(facts.ANY_EXPIRED, lambda: facts.expire(database))
    whenever(counts.ANY_NEW, lambda: counts.fold(pool), counts.FOLD_SECONDS)
    whenever(index.IS_BEHIND, lambda: index.catch_up(pool), index.REST_SECONDS)
    whenever(closing.ANY_OVERDUE, lambda: closing.lapse_overdue(database))
    whenever(findings.ANY_OPEN, lambda: findings.rescue_overdue(database), findings.RESCUE_SECONDS)
