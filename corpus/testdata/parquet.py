"""Write the files of columnar_test.go. Run it in this folder, with pyarrow, polars and duckdb."""

from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import duckdb
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

DAYS = pa.array([date(2024, 2, 8), None, date(2024, 3, 1)])


TEXT = {
    "id": [1, 2, 3],
    "title": ["躺平", None, "内卷"],
    "paragraphs": [['他说"不想",', "走了"], None, ["𠮷田来了"]],
}


def write(name: str, dates: pa.DataType, **options: object) -> None:
    table = pa.table({**TEXT, "date": DAYS.cast(dates)})
    pq.write_table(table, f"{name}.parquet", store_schema=False, write_statistics=False, **options)


write("snappy", pa.date32(), row_group_size=2)
write("checksums", pa.timestamp("us"), compression="gzip", write_page_checksum=True)
write("zstd_v2", pa.timestamp("ns"), compression="zstd", data_page_version="2.0")
write("lz4_int96", pa.timestamp("ms"), compression="lz4", use_deprecated_int96_timestamps=True)
write(
    "delta",
    pa.timestamp("ms"),
    compression="none",
    use_dictionary=False,
    column_encoding={"title": "DELTA_BYTE_ARRAY", "date": "DELTA_BINARY_PACKED"},
)
write("split", pa.date32(), compression="brotli", use_dictionary=False, column_encoding={"date": "BYTE_STREAM_SPLIT"})

# Midnight in Shanghai is still the day before in UTC.
ZONE = ZoneInfo("Asia/Shanghai")
zoned = pa.table({**TEXT, "date": [datetime(2024, 2, 8, tzinfo=ZONE), None, datetime(2024, 3, 1, tzinfo=ZONE)]})
prices = pa.array([Decimal("1.5")] * 3, pa.decimal32(5, 2))
pq.write_table(zoned.append_column("price", prices), "zoned.parquet", write_statistics=False)
pl.DataFrame(zoned).with_columns(pl.col("id").cast(pl.Int128)).write_ipc("polars_lz4.arrow", compression="lz4")
days = pa.table({**TEXT, "date": DAYS})
duckdb.from_arrow(days).select("*, {'a': 1}::VARIANT AS extra").write_parquet("variant.parquet")
