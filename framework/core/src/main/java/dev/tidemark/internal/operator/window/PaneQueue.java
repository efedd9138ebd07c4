package dev.tidemark.internal.operator.window;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges the panes of one key's successive windows at a constant cost per window, as a queue made of two stacks. The
 * older panes are held as totals from each one to the newest of them, and the newer panes as one running total. When
 * the older ones have all left, the window's panes become the older ones. Nothing here is stored: an empty queue
 * rebuilds itself from the panes.
 */
final class PaneQueue<A> {
    /** The total of the older panes from {@code paneLast} on. */
    private record Suffix<A>(
            long paneLast, A total, @Nullable Suffix<A> next) {}

    private @Nullable Suffix<A> older;
    private @Nullable A newer;
    private long mergedUpTo;

    void clear() {
        older = null;
        newer = null;
    }

    /** Returns a new accumulator for the panes from {@code start} to {@code last}, of which there is at least one. */
    A slideTo(long start, long last, NavigableMap<Long, A> panes, Fold<A> fold) {
        while (older != null && older.paneLast < start) {
            older = older.next;
        }
        if (older == null) {
            newer = null;
            for (Map.Entry<Long, A> pane = panes.floorEntry(last);
                    pane != null && pane.getKey() >= start;
                    pane = panes.lowerEntry(pane.getKey())) {
                A total = fold.merge(null, pane.getValue());
                older = new Suffix<>(pane.getKey(), older == null ? total : fold.merge(total, older.total), older);
            }
        } else {
            for (Map.Entry<Long, A> pane = panes.higherEntry(mergedUpTo);
                    pane != null && pane.getKey() <= last;
                    pane = panes.higherEntry(pane.getKey())) {
                newer = fold.merge(newer, pane.getValue());
            }
        }
        mergedUpTo = last;
        A total = fold.merge(null, Objects.requireNonNull(older).total);
        return newer == null ? total : fold.merge(total, newer);
    }
}
