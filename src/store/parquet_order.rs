//! Parquet files that older readers can open.
//!
//! The `parquet` crate marks float columns with the IEEE 754 total order, and has no option not to.
//! Polars before 1.43 fails on that mark. The older order means the same for us, who write no NaN.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

/// Each order as a Thrift union, in the compact protocol.
const TOTAL_ORDER: [u8; 3] = [0x2C, 0, 0];
const TYPE_ORDER: [u8; 3] = [0x1C, 0, 0];
/// After the list of orders: the footer's stop byte, its length and `PAR1`.
const TAIL: usize = 9;

/// Changes the marks that end the footer of a file with this many columns. A footer that does not
/// end as expected is left alone.
pub fn use_type_order(path: &Path, columns: usize) -> io::Result<()> {
    let mut file = File::options().read(true).write(true).open(path)?;
    let mut bytes = vec![0; TOTAL_ORDER.len() * columns];
    let start = file.seek(SeekFrom::End(-((bytes.len() + TAIL) as i64)))?;
    file.read_exact(&mut bytes)?;
    if bytes.chunks(TOTAL_ORDER.len()).all(|order| order == TOTAL_ORDER || order == TYPE_ORDER) {
        file.seek(SeekFrom::Start(start))?;
        file.write_all(&TYPE_ORDER.repeat(columns))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use parquet::basic::ColumnOrder;
    use parquet::file::metadata::ParquetMetaDataReader;

    use crate::store::{Format, TableWriter};
    use crate::table::Table;

    #[test]
    fn no_column_has_the_total_order() {
        let folder = tempfile::tempdir().unwrap();
        let mut table = Table::default();
        table.row().text("fund", "C").number("return", -0.5).int("year", 2021);
        TableWriter::new(folder.path(), "pool", Format::Parquet).write_table(&table).unwrap();
        let file = std::fs::File::open(folder.path().join("pool.parquet")).unwrap();
        let footer = ParquetMetaDataReader::new().parse_and_finish(&file).unwrap();
        let orders = footer.file_metadata().column_orders().unwrap();
        assert_eq!(orders.len(), 3);
        assert!(orders.iter().all(|order| matches!(order, ColumnOrder::TYPE_DEFINED_ORDER(_))));
    }
}
