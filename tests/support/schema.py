"""core/schema.sql, as the migrations leave it. `make schema` runs this to write the file."""

import asyncio
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from comity_cli.up.postgres import program
from comity_core.migrations import migrate
from tests.support.servers import running_servers

FILE = Path(__file__).parents[2] / "core/schema.sql"
_HEADING = (
    "-- The schema after every migration, for reading. `make schema` writes it; do not edit.\n"
)
# What differs between runs and versions of pg_dump, and says nothing of the schema.
_NOISE = re.compile(r"^(--|\\(un)?restrict |SET |SELECT pg_catalog\.set_config).*\n", re.M)


def migrated_schema(empty_database_url):
    asyncio.run(migrate(empty_database_url))
    options = ("--schema-only", "--no-owner", "--no-privileges", f"--dbname={empty_database_url}")
    dump = subprocess.check_output([program("pg_dump"), *options], encoding="utf-8")
    statements = re.sub(r"\bpublic\.", "", _NOISE.sub("", dump))
    return re.sub(r"\n{3,}", "\n\n", f"{_HEADING}\n{statements}").rstrip() + "\n"


if __name__ == "__main__":
    with (
        TemporaryDirectory() as scratch,
        running_servers("embedded", Path(scratch)) as servers,
        servers.installation() as urls,
    ):
        FILE.write_text(migrated_schema(urls.database), encoding="utf-8")
