package dev.tidemark.internal.rocksdb;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.store.Change;
import dev.tidemark.internal.store.ChangelogMark;
import dev.tidemark.internal.store.CommittedStore;
import dev.tidemark.internal.store.StoreClosedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.FlushOptions;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The committed layer of one task, in a database of its own. */
final class RocksStore implements CommittedStore {
    private static final Logger LOG = LoggerFactory.getLogger(RocksStore.class);

    /** No entry has the empty key. */
    private static final byte[] MARK_KEY = {};

    private static final byte[] FIRST_ENTRY_KEY = {0};
    private static final Comparator<Change> BY_KEY = Comparator.comparing(Change::key, Arrays::compareUnsigned);

    private final StoreDirectory directory;
    private final SharedOptions options;
    private final RocksBackend backend;

    /** Using a closed database crashes the JVM. So every use shares this lock, and closing takes it alone. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    private @Nullable RocksDB database;
    private boolean closed;
    private volatile @Nullable ChangelogMark mark;

    private interface Use<R extends @Nullable Object> {
        R of(RocksDB database) throws RocksDBException;
    }

    RocksStore(StoreDirectory directory, RocksBackend backend) {
        this.directory = directory;
        this.options = backend.options;
        this.backend = backend;
        try {
            if (!directory.exists() || !reopen()) {
                startEmpty();
            }
        } catch (IOException | RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return this.<byte @Nullable []>use(open -> open.get(key));
    }

    @Override
    public void scan(byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor) {
        byte[] start = from.length == 0 ? FIRST_ENTRY_KEY : from;
        use(open -> limit > 0 && Arrays.compareUnsigned(start, to) < 0 ? visit(open, start, to, limit, visitor) : 0);
    }

    private static int visit(RocksDB open, byte[] from, byte[] to, int limit, BiConsumer<byte[], byte[]> visitor)
            throws RocksDBException {
        // Without the bound, and with a step beyond the limit, it would wade through the deleted keys that follow.
        try (Slice end = new Slice(to);
                ReadOptions bounded = new ReadOptions().setIterateUpperBound(end);
                RocksIterator entries = open.newIterator(bounded)) {
            int visited = 0;
            for (entries.seek(from); entries.isValid(); entries.next()) {
                visitor.accept(entries.key(), entries.value());
                if (++visited == limit) {
                    break;
                }
            }
            entries.status();
            return visited;
        }
    }

    @Override
    public void apply(Collection<Change> changes, ChangelogMark mark) {
        // Neighbouring keys share their way into the write buffer. The sort is stable: a key's last change wins.
        List<Change> sorted = new ArrayList<>(changes);
        sorted.sort(BY_KEY);
        long written = use(open -> {
            try (WriteBatch batch = new WriteBatch()) {
                for (Change change : sorted) {
                    byte[] value = change.value();
                    if (value == null) {
                        batch.delete(change.key());
                    } else {
                        batch.put(change.key(), value);
                    }
                }
                batch.put(MARK_KEY, encode(mark));
                open.write(options.writes, batch);
                this.mark = mark;
                return batch.getDataSize();
            }
        });
        backend.noteWritten(written);
    }

    @Override
    public @Nullable ChangelogMark mark() {
        return mark;
    }

    @Override
    public void wipe() {
        lock.writeLock().lock();
        try {
            if (closed) {
                throw new StoreClosedException();
            }
            release();
            startEmpty();
        } catch (IOException | RocksDBException e) {
            throw failure(e);
        } finally {
            lock.writeLock().unlock();
        }
    }

    @Override
    public long sizeInBytes() {
        return unlessClosed(open -> open.getLongProperty("rocksdb.live-sst-files-size")) + bufferedBytes();
    }

    long bufferedBytes() {
        return unlessClosed(open -> open.getLongProperty("rocksdb.cur-size-all-mem-tables"));
    }

    /** Returns once the write buffers are on disk. Any thread may call it. */
    void flushBuffers() {
        unlessClosed(open -> {
            try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
                open.flush(waiting);
            }
            return 0L;
        });
    }

    private long unlessClosed(Use<Long> use) {
        try {
            return use(use);
        } catch (StoreClosedException e) {
            return 0;
        }
    }

    @Override
    public long liveBudget() {
        return backend.liveBudget();
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                release();
                backend.noteClosed(directory.path());
            }
        } finally {
            lock.writeLock().unlock();
        }
    }

    private <R extends @Nullable Object> R use(Use<R> use) {
        lock.readLock().lock();
        try {
            if (database == null) {
                throw new StoreClosedException();
            }
            return use.of(database);
        } catch (RocksDBException e) {
            throw isDamage(e) ? damaged(e) : failure(e);
        } finally {
            lock.readLock().unlock();
        }
    }

    /** Opens what an earlier owner left; false if that is damaged. */
    private boolean reopen() throws IOException, RocksDBException {
        String damage = "its format file is missing or unreadable";
        if (directory.isTrusted()) {
            try {
                database = RocksDB.open(options.database, directory.path().toString());
                byte[] stored = database.get(MARK_KEY);
                mark = stored == null ? null : decode(stored);
                return true;
            } catch (RocksDBException | CorruptDataException e) {
                release();
                if (e instanceof RocksDBException failure && !isDamage(failure)) {
                    throw failure;
                }
                damage = e.toString();
            }
        }
        LOG.warn(
                "The local state in {} is damaged ({}). Wiping it; it is rebuilt from Kafka.",
                directory.path(),
                damage);
        return false;
    }

    private void startEmpty() throws IOException, RocksDBException {
        directory.recreate();
        database = RocksDB.open(options.database, directory.path().toString());
    }

    private void release() {
        if (database != null) {
            database.close();
            database = null;
        }
        mark = null;
    }

    /** A full disk, a missing permission or another process's lock is no reason to throw data away. */
    private static boolean isDamage(RocksDBException e) {
        Status status = e.getStatus();
        return (status != null && status.getCode() == Status.Code.Corruption)
                || String.valueOf(e.getMessage()).contains("No such file");
    }

    private TidemarkException damaged(RocksDBException cause) {
        try {
            directory.distrust();
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        return new TidemarkException(
                "The local state in %s is damaged: %s.".formatted(directory.path(), cause.getMessage()),
                "Restart the service, which wipes it and rebuilds it from Kafka.",
                cause);
    }

    private TidemarkException failure(Exception cause) {
        return new TidemarkException(
                "The local state in %s cannot be used: %s.".formatted(directory.path(), cause),
                "Check that tidemark.state.dir is writable, has free space and is used by no other process.",
                cause);
    }

    private static byte[] encode(ChangelogMark mark) {
        ByteWriter out = new ByteWriter(48);
        out.writeString(mark.topicId());
        out.writeLong(mark.nextOffset());
        out.writeLong(mark.writtenAt());
        return out.toByteArray();
    }

    private static ChangelogMark decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        return new ChangelogMark(in.readString(), in.readLong(), in.readLong());
    }
}
