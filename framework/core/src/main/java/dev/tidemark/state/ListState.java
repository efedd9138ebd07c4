package dev.tidemark.state;

import java.util.Collection;
import java.util.List;

/** One list per key, stored per element. Elements are not null, and must not change once added. */
public interface ListState<T> {
    /** The elements in the order added, as an unmodifiable list that later changes leave as it is. */
    List<T> get();

    /** Appends an element. */
    void add(T element);

    /** Appends elements. */
    default void addAll(Collection<? extends T> elements) {
        elements.forEach(this::add);
    }

    /** Replaces all elements, which stores each of them anew. */
    default void update(Collection<? extends T> elements) {
        clear();
        addAll(elements);
    }

    /** Removes all elements. */
    void clear();
}
