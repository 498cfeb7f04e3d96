"""Erasing a member, and searching all that an installation stores for what is left."""

import redis

from tests.support.launcher import wait_for
from tests.support.stack import ok

_READERS = {
    b"string": lambda client, key: client.get(key),
    b"stream": lambda client, key: client.xrange(key),
    b"zset": lambda client, key: client.zrange(key, 0, -1),
    b"hash": lambda client, key: client.hgetall(key),
    b"set": lambda client, key: client.smembers(key),
    b"list": lambda client, key: client.lrange(key, 0, -1),
    # It expired after the scan.
    b"none": lambda client, key: None,
}
_COLUMNS = """
    SELECT table_name, column_name, data_type FROM information_schema.columns
    JOIN information_schema.tables USING (table_schema, table_name)
    WHERE table_schema = 'public' AND table_type = 'BASE TABLE'
"""


def columns(sql):
    """(table, column, type) for every column. `sql` runs a statement."""
    return [tuple(row.values()) for row in sql(_COLUMNS)]


def places_with(stack, word):
    """Every table, and every kind of Redis key, that has the word in any case."""
    searches = [
        f"""SELECT '{table}' AS place FROM {table} WHERE """
        + (f"""encode("{column}", 'escape')""" if kind == "bytea" else f'"{column}"::text')
        + " ILIKE '%' || $1 || '%'"
        for table, column, kind in columns(stack.sql)
    ]
    found = {row["place"] for row in stack.sql(" UNION ".join(searches), word)}
    with redis.Redis.from_url(stack.urls.redis) as client:
        for key in client.scan_iter():
            if word.lower() in repr((key, _READERS[client.type(key)](client, key))).lower():
                found.add("redis " + key.decode().split(":")[1])
    return found


def wait_until_quiet(stack, community):
    """Until every event of the community is applied, and every text is indexed."""
    query = "SELECT 1 FROM outbox WHERE community = $1 UNION ALL SELECT 1 FROM search_backlog"
    wait_for(lambda: not stack.sql(query, community), "the work in flight")


def erase(community, member):
    return ok(community.http.post("/erasures", json={"member": member}))
