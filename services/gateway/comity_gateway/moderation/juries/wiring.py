"""Joins juries and their penalties to the rest of the gateway."""

from comity_core.events.scouts import JuryClosed
from comity_gateway.application import Application
from comity_gateway.comments.settlement import GROUP
from comity_gateway.moderation.juries import convening, findings
from comity_gateway.moderation.karma import penalties
from comity_gateway.moderation.karma.suspensions import SuspensionCheck

_ANY_OPEN = "(SELECT min(comment_key) FROM referrals WHERE closed_at IS NULL) IS NOT NULL"
_RESCUE_SECONDS = 4.0


def wire_juries(app: Application) -> None:
    app.settlement.listeners.insert(0, convening.follow_changes)
    app.settlement.listeners.append(penalties.follow_changes)
    app.reports.listeners.append(convening.follow_report)
    app.intake.author_checks.append(SuspensionCheck(app.service).admit)
    app.service.bus.react(
        JuryClosed, GROUP, lambda tx, event: findings.accept(app, tx, event.jury, event.finding)
    )
    app.service.whenever(_ANY_OPEN, lambda: findings.rescue_overdue(app), _RESCUE_SECONDS)
