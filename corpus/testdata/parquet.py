"""Write the Parquet files of columnar_test.go. Run it in this folder, with pyarrow."""

from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq

DAYS = pa.array([date(2024, 2, 8), None, date(2024, 3, 1)])


def write(name: str, dates: pa.DataType, **options: object) -> None:
    table = pa.table(
        {
            "id": [1, 2, 3],
            "title": ["躺平", None, "内卷"],
            "paragraphs": [['他说"不想",', "走了"], None, ["𠮷田来了"]],
            "date": DAYS.cast(dates),
        }
    )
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
