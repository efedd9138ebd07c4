package dev.tidemark.internal.store;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The members of one {@link StoredMap} that changed since the last flush, each with whether it may be committed. Most
 * maps see one or two changes between commits, which a hash map would take three more objects for.
 */
final class Touched<M> {
    private static final int MAX_CHAIN = 8;

    private final M member;
    private final boolean committed;
    private @Nullable Touched<M> next;

    /** In the first link only, the members that came after the chain was full. */
    private @Nullable Map<M, Boolean> overflow;

    Touched(M member, boolean committed) {
        this.member = member;
        this.committed = committed;
    }

    /** Returns false, and changes nothing, if the member is there already. */
    boolean add(M added, boolean wasCommitted) {
        Touched<M> last = this;
        int length = 1;
        for (; !last.member.equals(added); last = last.next, length++) {
            if (last.next == null) {
                return append(last, length, added, wasCommitted);
            }
        }
        return false;
    }

    private boolean append(Touched<M> last, int length, M added, boolean wasCommitted) {
        if (length < MAX_CHAIN) {
            last.next = new Touched<>(added, wasCommitted);
            return true;
        }
        if (overflow == null) {
            overflow = new HashMap<>();
        }
        return overflow.putIfAbsent(added, wasCommitted) == null;
    }

    boolean contains(M wanted) {
        for (Touched<M> link = this; link != null; link = link.next) {
            if (link.member.equals(wanted)) {
                return true;
            }
        }
        return overflow != null && overflow.containsKey(wanted);
    }

    /** No fewer than there are. */
    int sizeBound() {
        return MAX_CHAIN + (overflow == null ? 0 : overflow.size());
    }

    void forEach(BiConsumer<M, Boolean> visitor) {
        for (Touched<M> link = this; link != null; link = link.next) {
            visitor.accept(link.member, link.committed);
        }
        if (overflow != null) {
            overflow.forEach(visitor);
        }
    }
}
