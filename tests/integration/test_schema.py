from tests.support import schema


def test_schema_sql_is_what_the_migrations_make(installation):
    recorded = schema.FILE.read_text(encoding="utf-8")

    assert recorded == schema.migrated_schema(installation.database), "run `make schema`"
