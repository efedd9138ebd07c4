package dev.tidemark.internal.operator;

/** An operator whose windows a query can look at. It is then built over a throw-away live layer. */
public interface WindowReader<K> {
    /** Visits the key's committed windows that have contents, in any order. */
    void readWindows(K key, Visitor visitor);

    /** Takes a window's bounds and its value so far. */
    interface Visitor {
        void visit(long start, long last, Object value);
    }
}
