"""The API reference: the OpenAPI and AsyncAPI documents, and a page to read them on."""
