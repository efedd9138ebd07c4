package dev.tidemark.internal.codec;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class's fields and the way to put them back.
 *
 * @param constructor takes either nothing, or all of {@code fields} in their order
 */
record ClassLayout(Constructor<?> constructor, List<Field> fields) {

    /** Returns null if the class has no such constructor, or hides its fields in a closed module. */
    static @Nullable ClassLayout of(Class<?> type) {
        if (Reflection.isJdk(type) || Reflection.isAbstract(type)) {
            return null;
        }
        List<Field> fields = Reflection.storedFields(type);
        if (fields.stream()
                .anyMatch(field -> Reflection.isJdk(field.getDeclaringClass()) || !field.trySetAccessible())) {
            return null;
        }
        ClassLayout layout = choose(type, fields);
        return layout != null && layout.constructor().trySetAccessible() ? layout : null;
    }

    private static @Nullable ClassLayout choose(Class<?> type, List<Field> fields) {
        if (type.isRecord()) {
            List<String> names = Arrays.stream(type.getRecordComponents())
                    .map(component -> component.getName())
                    .toList();
            return taking(type, named(names, fields));
        }
        ClassLayout mutable = taking(type, List.of());
        if (mutable != null) {
            return new ClassLayout(mutable.constructor(), fields);
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            List<String> names = Arrays.stream(constructor.getParameters())
                    .filter(Parameter::isNamePresent)
                    .map(Parameter::getName)
                    .toList();
            List<Field> ordered = named(names, fields);
            if (ordered.size() == fields.size() && Arrays.equals(constructor.getParameterTypes(), types(ordered))) {
                return new ClassLayout(constructor, ordered);
            }
        }
        // Matching by position could swap two fields of one type, except where a compiler vouches for the order.
        return isKotlinDataClass(type, fields.size()) ? taking(type, fields) : null;
    }

    private static @Nullable ClassLayout taking(Class<?> type, List<Field> fields) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), types(fields)))
                .findFirst()
                .map(constructor -> new ClassLayout(constructor, fields))
                .orElse(null);
    }

    private static List<Field> named(List<String> names, List<Field> fields) {
        List<Field> ordered = new ArrayList<>();
        for (String name : names) {
            fields.stream().filter(field -> field.getName().equals(name)).forEach(ordered::add);
        }
        return ordered;
    }

    private static Object[] types(List<Field> fields) {
        return fields.stream().map(Field::getType).toArray();
    }

    private static boolean isKotlinDataClass(Class<?> type, int fieldCount) {
        return Arrays.stream(type.getAnnotations())
                        .anyMatch(annotation ->
                                annotation.annotationType().getName().equals("kotlin.Metadata"))
                && Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method -> method.getName().equals("component" + fieldCount));
    }

    boolean setsFields() {
        return constructor.getParameterCount() == 0;
    }
}
