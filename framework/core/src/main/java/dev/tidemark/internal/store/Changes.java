package dev.tidemark.internal.store;

import dev.tidemark.internal.codec.ByteWriter;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The changelog entries of one commit, in order. A commit holds hundreds of thousands, which as objects the garbage
 * collector would copy several times over. So what the tables log is written as {@linkplain Bundle bundles} from the
 * start, and becomes a {@link Change} only while it is read.
 */
public final class Changes extends AbstractCollection<Change> {
    private final List<byte[]> bundles = new ArrayList<>();
    private final ByteWriter open = new ByteWriter(256);

    /** Entries that follow the bundled ones. */
    private final List<Change> last = new ArrayList<>();

    private final int bundleBytes;
    private int bundled;

    /** Only a bundle of one change exceeds {@code maxRecordSize}. */
    Changes(int maxRecordSize) {
        this.bundleBytes = Math.min(maxRecordSize, Bundle.MAX_BYTES);
    }

    void put(ByteWriter key, ByteWriter value) {
        append(key.array(), 0, key.size(), value.array(), 0, value.size());
    }

    void delete(ByteWriter key) {
        append(key.array(), 0, key.size(), key.array(), 0, Bundle.DELETED);
    }

    void copy(Bundle.Entry entry) {
        append(
                entry.bytes(),
                entry.keyStart(),
                entry.keyLength(),
                entry.bytes(),
                entry.valueStart(),
                entry.valueLength());
    }

    private void append(byte[] key, int keyStart, int keyLength, byte[] value, int valueStart, int valueLength) {
        if (!Bundle.hasRoom(open, keyLength + Math.max(0, valueLength), bundleBytes)) {
            seal();
        }
        Bundle.append(open, key, keyStart, keyLength, value, valueStart, valueLength);
        bundled++;
    }

    /** Adds an entry that stays behind all which the tables have logged. */
    @Override
    public boolean add(Change change) {
        return last.add(change);
    }

    /** Puts what the tables have logged in {@code later} behind what they have logged here. */
    void append(Changes later) {
        seal();
        bundles.addAll(later.bundles());
        bundled += later.bundled;
    }

    /** What the tables have logged. */
    List<byte[]> bundles() {
        seal();
        return bundles;
    }

    private void seal() {
        if (open.size() > 0) {
            bundles.add(open.toByteArray());
            open.reset();
        }
    }

    @Override
    public Iterator<Change> iterator() {
        Iterator<byte[]> unread = bundles().iterator();
        Iterator<Change> rest = last.iterator();
        return new Iterator<>() {
            private Bundle.@Nullable Entry read;

            @Override
            public boolean hasNext() {
                return (read != null && !read.isLast()) || unread.hasNext() || rest.hasNext();
            }

            @Override
            public Change next() {
                if (read != null && !read.isLast()) {
                    read = Bundle.entryAt(read.bytes(), read.end());
                } else if (unread.hasNext()) {
                    read = Bundle.entryAt(unread.next(), Bundle.FIRST_OFFSET);
                } else {
                    return rest.next();
                }
                return new Change(read.key(), read.value());
            }
        };
    }

    @Override
    public int size() {
        return bundled + last.size();
    }
}
