package dev.tidemark.internal.rocksdb;

import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteBufferManager;
import org.rocksdb.WriteOptions;

/** The settings of all databases of an instance. Write buffers, indexes and filters all count against one cache. */
final class SharedOptions implements AutoCloseable {
    private static final long MIB = 1 << 20;
    private static final int BLOOM_BITS_PER_KEY = 10;
    private static final double SHARE_FOR_INDEXES = 0.2;

    final long writeBufferBudget;
    final Options database;

    /** Logged but not synced: that outlives the process, and after a power cut the changelog supplies the rest. */
    final WriteOptions writes = new WriteOptions();

    private final Cache cache;
    private final WriteBufferManager writeBuffers;
    private final BloomFilter filter = new BloomFilter(BLOOM_BITS_PER_KEY);

    SharedOptions(long memory) {
        // Not strict: a full cache would fail reads.
        cache = new LRUCache(memory, -1, false, SHARE_FOR_INDEXES);
        writeBufferBudget = memory / 2;
        writeBuffers = new WriteBufferManager(writeBufferBudget, cache);
        BlockBasedTableConfig tables = new BlockBasedTableConfig()
                .setBlockCache(cache)
                .setFilterPolicy(filter)
                .setCacheIndexAndFilterBlocks(true)
                .setCacheIndexAndFilterBlocksWithHighPriority(true)
                // In one piece, a large file's index and filter would push each other out of a small cache.
                .setIndexType(IndexType.kTwoLevelIndexSearch)
                .setPartitionFilters(true)
                .setPinTopLevelIndexAndFilter(true);
        database = new Options()
                .setCreateIfMissing(true)
                .setTableFormatConfig(tables)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setWriteBufferManager(writeBuffers)
                .setWriteBufferSize(Math.min(64 * MIB, memory / 8))
                // The default grows with the write buffer, and each of many small stores would claim that much.
                .setArenaBlockSize(MIB / 16)
                .setMemtablePrefixBloomSizeRatio(0.02)
                .setMemtableWholeKeyFiltering(true)
                .setWalRecoveryMode(WALRecoveryMode.PointInTimeRecovery)
                .setAllowFAllocate(false)
                .setMaxOpenFiles(512)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setStatsDumpPeriodSec(0)
                .setMaxLogFileSize(MIB)
                .setKeepLogFileNum(2);
    }

    long memoryInUse() {
        return cache.getUsage();
    }

    @Override
    public void close() {
        database.close();
        writes.close();
        filter.close();
        writeBuffers.close();
        cache.close();
    }
}
