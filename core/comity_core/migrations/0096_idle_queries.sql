CREATE INDEX communities_proposing_facts ON communities (id)
    WHERE settings -> 'propose_facts' = 'true';
