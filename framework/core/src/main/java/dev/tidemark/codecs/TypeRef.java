package dev.tidemark.codecs;

import dev.tidemark.TidemarkException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;

/**
 * Names a generic type, which a {@code Class} cannot: {@code new TypeRef<List<String>>() {}}.
 *
 * @param <T> the type to name; type variables in it stay unknown
 */
public abstract class TypeRef<T> {
    private final Type type;

    /**
     * Captures the type argument of the direct subclass.
     *
     * @throws TidemarkException if the subclass gives none
     */
    protected TypeRef() {
        if (!(getClass().getGenericSuperclass() instanceof ParameterizedType parent)
                || parent.getRawType() != TypeRef.class) {
            throw new TidemarkException(
                    getClass().getName() + " does not extend TypeRef directly with a type argument.",
                    "Write it like new TypeRef<List<String>>() {}.");
        }
        type = parent.getActualTypeArguments()[0];
    }

    /** Returns the named type. */
    public final Type type() {
        return type;
    }

    @Override
    public final String toString() {
        return type.getTypeName();
    }
}
