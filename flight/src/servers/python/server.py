"""Arrow C++'s Flight server, which keeps what is uploaded and echoes an exchange.

With a folder of certificates as its argument it uses TLS, and with "mutual" after that it demands a
client's certificate. It prints its port, and ends when its standard input does.
"""

import os
import sys
from pathlib import Path

from pyarrow import flight


class Store(flight.FlightServerBase):
    tables = {}

    def do_put(self, context, descriptor, reader, writer):
        self.tables[descriptor.path[0]] = reader.read_all()

    def get_flight_info(self, context, descriptor):
        table = self.tables[descriptor.path[0]]
        endpoints = [flight.FlightEndpoint(descriptor.path[0], [])]
        return flight.FlightInfo(table.schema, descriptor, endpoints, table.num_rows, -1)

    def do_get(self, context, ticket):
        return flight.RecordBatchStream(self.tables[ticket.ticket])

    def do_exchange(self, context, descriptor, reader, writer):
        writer.begin(reader.schema)
        for chunk in reader:
            writer.write_with_metadata(chunk.data, chunk.app_metadata or b"")


def start(folder=None, mutual=None):
    if folder is None:
        return Store("grpc://127.0.0.1:0")
    certificate, key, client = (
        (Path(folder) / name).read_bytes() for name in ("server.pem", "server.key", "client.pem")
    )
    return Store(
        "grpc+tls://127.0.0.1:0",
        tls_certificates=[(certificate, key)],
        verify_client=bool(mutual),
        root_certificates=client if mutual else None,
    )


if __name__ == "__main__":
    server = start(*sys.argv[1:])
    print(server.port, flush=True)
    sys.stdin.read()
    os._exit(0)
