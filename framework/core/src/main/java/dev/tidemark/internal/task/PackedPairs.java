package dev.tidemark.internal.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of keys and values, copied one after the other into a few large arrays. A commit holds hundreds of
 * thousands of them, which as objects the garbage collector would copy several times over.
 */
final class PackedPairs {

    /** The length that stands for null. */
    static final int NULL = -1;

    private static final int FIRST_BLOCK = 256;
    private static final int MAX_BLOCK = 64 << 10;

    /** Each pair's block, its offset there, and the lengths of its key and value. */
    private static final int FIELDS = 4;

    private static final int PAGE_PAIRS = 1024;

    private final List<byte[]> blocks = new ArrayList<>();

    /** Where the pairs lie. Only the first page ever grows, so a long list leaves no large garbage behind. */
    private final List<int[]> pages = new ArrayList<>();

    private byte[] block = new byte[0];
    private int[] page = new int[0];
    private int used;
    private int size;

    int size() {
        return size;
    }

    /** Copies the front of each array. */
    void add(byte[] key, int keyLength, byte[] value, int valueLength) {
        int keyBytes = Math.max(0, keyLength);
        int valueBytes = Math.max(0, valueLength);
        if (keyBytes + valueBytes >= block.length - used) {
            addBlock(keyBytes + valueBytes);
        }
        int at = size % PAGE_PAIRS * FIELDS;
        if (at == 0 || at == page.length) {
            extendPages();
        }
        page[at] = blocks.size() - 1;
        page[at + 1] = used;
        page[at + 2] = keyLength;
        page[at + 3] = valueLength;
        System.arraycopy(key, 0, block, used, keyBytes);
        System.arraycopy(value, 0, block, used + keyBytes, valueBytes);
        used += keyBytes + valueBytes;
        size++;
    }

    private void addBlock(int needed) {
        block = new byte[Math.max(needed, Math.min(MAX_BLOCK, Math.max(FIRST_BLOCK, 2 * block.length)))];
        blocks.add(block);
        used = 0;
    }

    private void extendPages() {
        if (size < PAGE_PAIRS) {
            page = Arrays.copyOf(page, Math.max(4 * FIELDS, 2 * page.length));
            pages.clear();
        } else {
            page = new int[PAGE_PAIRS * FIELDS];
        }
        pages.add(page);
    }

    /** A copy. */
    byte @Nullable [] key(int index) {
        int[] places = pages.get(Objects.checkIndex(index, size) / PAGE_PAIRS);
        int at = index % PAGE_PAIRS * FIELDS;
        return copy(places[at], places[at + 1], places[at + 2]);
    }

    /** A copy. */
    byte @Nullable [] value(int index) {
        int[] places = pages.get(Objects.checkIndex(index, size) / PAGE_PAIRS);
        int at = index % PAGE_PAIRS * FIELDS;
        return copy(places[at], places[at + 1] + Math.max(0, places[at + 2]), places[at + 3]);
    }

    private byte @Nullable [] copy(int blockNumber, int from, int length) {
        return length == NULL ? null : Arrays.copyOfRange(blocks.get(blockNumber), from, from + length);
    }
}
