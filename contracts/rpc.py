"""The gRPC contract as a list of promises. Losing one breaks a client; adding one does not."""

from collections.abc import Iterable, Iterator

from google.protobuf.descriptor_pb2 import DescriptorProto, EnumDescriptorProto, FileDescriptorProto
from google.protobuf.descriptor_pb2 import FieldDescriptorProto as Field


def promises(file: FileDescriptorProto) -> list[str]:
    methods = (
        f"rpc {file.package}.{service.name}/{method.name}"
        f"({'stream ' * method.client_streaming}{method.input_type}) "
        f"returns ({'stream ' * method.server_streaming}{method.output_type})"
        for service in file.service
        for method in service.method
    )
    return sorted([*methods, *_members(file.package, file.message_type, file.enum_type)])


def breaks(old: Iterable[str], new: Iterable[str]) -> list[str]:
    return [f"{promise}: is gone or changed" for promise in sorted(set(old) - set(new))]


def _members(
    scope: str, messages: Iterable[DescriptorProto], enums: Iterable[EnumDescriptorProto]
) -> Iterator[str]:
    for enum in enums:
        yield from (f"value {scope}.{enum.name}.{v.name} = {v.number}" for v in enum.value)
    for message in messages:
        name = f"{scope}.{message.name}"
        for field in message.field:
            kind = field.type_name or Field.Type.Name(field.type).removeprefix("TYPE_").lower()
            repeated = "repeated " * (field.label == Field.LABEL_REPEATED)
            in_oneof = field.HasField("oneof_index")
            oneof = f" in {message.oneof_decl[field.oneof_index].name}" if in_oneof else ""
            yield f"field {name}.{field.name} = {field.number}: {repeated}{kind}{oneof}"
        yield from _members(name, message.nested_type, message.enum_type)
