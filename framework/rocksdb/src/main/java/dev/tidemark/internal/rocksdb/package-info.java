/** The committed layer on disk: one RocksDB database per task, within one memory budget per instance. */
@NullMarked
package dev.tidemark.internal.rocksdb;

import org.jspecify.annotations.NullMarked;
