package dev.tidemark.internal.codec;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.ResolvedRecursiveType;
import tools.jackson.databind.type.TypeFactory;

/** Questions about classes and their generic types. */
final class Reflection {
    static final TypeFactory TYPES = TypeFactory.createDefaultInstance();

    private Reflection() {}

    static JavaType resolve(Type type) {
        JavaType resolved = TYPES.constructType(type);
        return resolved instanceof ResolvedRecursiveType self ? self.getSelfReferencedType() : resolved;
    }

    static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    static boolean isJdk(Class<?> type) {
        return type.getName().startsWith("java.") || type.getName().startsWith("javax.");
    }

    static boolean isAbstract(Class<?> type) {
        return Modifier.isAbstract(type.getModifiers()) && !type.isArray() && !type.isPrimitive() && !type.isEnum();
    }

    /** Returns the fields that make up a value, inherited ones first. */
    static List<Field> storedFields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        if (type.getSuperclass() != null) {
            fields.addAll(storedFields(type.getSuperclass()));
        }
        for (Field field : type.getDeclaredFields()) {
            if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic()) {
                fields.add(field);
            }
        }
        return fields;
    }

    static JavaType typeOf(Field field, JavaType owner) {
        JavaType declaring = Objects.requireNonNull(owner.findSuperType(field.getDeclaringClass()));
        return TYPES.resolveMemberType(field.getGenericType(), declaring.getBindings());
    }

    /** Returns the concrete types that a value of a sealed type can have, ordered by simple name. */
    static List<JavaType> variants(JavaType sealed) {
        return Arrays.stream(sealed.getRawClass().getPermittedSubclasses())
                .map(subclass -> TYPES.constructSpecializedType(sealed, subclass))
                .flatMap(type -> (isSealedParent(type.getRawClass()) ? variants(type) : List.of(type)).stream())
                .distinct()
                .sorted(Comparator.comparing(type -> type.getRawClass().getSimpleName()))
                .toList();
    }

    /** Later JDKs seal some of their own types, which must not change how those are stored. */
    static boolean isSealedParent(Class<?> type) {
        return type.isSealed() && isAbstract(type) && !isJdk(type);
    }

    static boolean definesEquality(Class<?> type) {
        try {
            return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class
                    && type.getMethod("hashCode").getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException e) {
            // Only an interface lacks the methods of Object.
            return false;
        }
    }
}
