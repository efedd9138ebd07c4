package dev.tidemark.internal.codec;

import java.lang.reflect.Field;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Sees through the untyped adapter that Kotlin puts around a property reference such as {@code Order::id}. */
final class KotlinProperties {
    private KotlinProperties() {}

    /** Returns the type of the property that {@code function} reads, or null if it is not such an adapter. */
    static @Nullable Type typeReadBy(Object function) throws ReflectiveOperationException {
        if (!function.getClass().getName().contains("$sam$")) {
            return null;
        }
        Field adapted = function.getClass().getDeclaredField("function");
        adapted.setAccessible(true);
        Object reference = adapted.get(function);
        Class<?> kind = reference.getClass().getSuperclass();
        if (kind == null || !kind.getName().matches("kotlin\\.jvm\\.internal\\.(Mutable)?PropertyReference1Impl")) {
            return null;
        }
        String signature = (String) kind.getMethod("getSignature").invoke(reference);
        String getter = signature.substring(0, signature.indexOf('('));
        if (getter.contains("-")) {
            // The getter of a value class returns what the class wraps, but the reference returns the class.
            return null;
        }
        Object owner = kind.getMethod("getOwner").invoke(reference);
        Class<?> declaring = (Class<?>) owner.getClass().getMethod("getJClass").invoke(owner);
        Type type = declaring.getMethod(getter).getGenericReturnType();
        return type instanceof Class<?> plain ? Reflection.boxed(plain) : type;
    }
}
