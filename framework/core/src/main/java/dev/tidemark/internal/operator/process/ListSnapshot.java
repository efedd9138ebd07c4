package dev.tidemark.internal.operator.process;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** The elements that an append-only list has now, without a copy. */
final class ListSnapshot<T> extends AbstractList<T> implements RandomAccess {
    private final List<T> growing;
    private final int size;

    ListSnapshot(List<T> growing) {
        this.growing = growing;
        this.size = growing.size();
    }

    @Override
    public T get(int index) {
        return growing.get(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }
}
