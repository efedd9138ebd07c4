package dev.tidemark.internal.codec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Chooses the class in which a declared collection or map comes back. */
final class Containers {
    @SuppressWarnings("JdkObsolete") // A field may be declared as LinkedList, and a Deque may hold nulls.
    private static final List<Supplier<Object>> BY_PREFERENCE = List.of(
            ArrayList::new,
            LinkedHashSet::new,
            LinkedHashMap::new,
            TreeSet::new,
            TreeMap::new,
            LinkedList::new,
            ArrayDeque::new,
            PriorityQueue::new,
            ConcurrentHashMap::new);

    private Containers() {}

    /** Returns null for a type that is none of the JDK's usual collections and maps. */
    static @Nullable Supplier<Object> factory(JavaType type) {
        if (!type.isCollectionLikeType() && !type.isMapLikeType()) {
            return null;
        }
        Class<?> declared = type.getRawClass();
        if (declared == EnumSet.class || declared == EnumMap.class) {
            return ofEnum(declared, type.containedTypeOrUnknown(0).getRawClass());
        }
        return BY_PREFERENCE.stream()
                .filter(factory -> declared.isInstance(factory.get()))
                .findFirst()
                .orElse(null);
    }

    private static <E extends Enum<E>> @Nullable Supplier<Object> ofEnum(Class<?> declared, Class<?> keys) {
        if (!keys.isEnum()) {
            return null;
        }
        @SuppressWarnings("unchecked")
        Class<E> constants = (Class<E>) keys;
        return declared == EnumSet.class ? () -> EnumSet.noneOf(constants) : () -> new EnumMap<E, Object>(constants);
    }
}
