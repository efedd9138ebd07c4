package dev.tidemark.internal.codec;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Puts Jackson's failures into one short clause. Its own messages quote the input, which may be private. */
final class JsonErrors {
    private static final Set<Class<?>> INTEGERS = Set.of(Long.class, Integer.class, Short.class, Byte.class);

    private JsonErrors() {}

    static String explain(RuntimeException failure) {
        if (!(failure instanceof JacksonException e)) {
            return "reading it threw " + failure.getClass().getName();
        }
        String subject = subject(e.getPath());
        if (e instanceof StreamConstraintsException) {
            return String.valueOf(e.getOriginalMessage()).contains("nesting")
                    ? "it nests more than " + Json.MAX_DEPTH + " levels deep"
                    : "a number, name or text in it is too long";
        }
        if (e instanceof InputCoercionException) {
            return subject + " is out of range";
        }
        if (e instanceof StreamReadException) {
            return "it is not valid JSON" + position(e.getLocation());
        }
        if (e instanceof InvalidTypeIdException) {
            return subject + " has a missing or unknown type name";
        }
        if (e instanceof MismatchedInputException mismatch) {
            return mismatch(mismatch, subject);
        }
        if (e instanceof InvalidDefinitionException) {
            return "the class of " + subject + " has conflicting Jackson annotations or no usable constructor"
                    + " (compile with -parameters, or -java-parameters for Kotlin)";
        }
        String thrown = (e.getCause() == null ? e : e.getCause()).getClass().getName();
        return e instanceof ValueInstantiationException
                ? "the constructor of " + subject + " threw " + thrown
                : "reading " + subject + " threw " + thrown;
    }

    private static String mismatch(MismatchedInputException e, String subject) {
        String message = String.valueOf(e.getOriginalMessage());
        if (message.startsWith("No content")) {
            return "it is empty";
        }
        if (message.startsWith("Trailing token")) {
            return "more follows after the JSON value";
        }
        if (message.startsWith("Missing required")) {
            return subject + " is missing";
        }
        if (message.startsWith("Cannot map `null`")) {
            return subject + " is null";
        }
        return subject + " is not " + expectation(e.getTargetType());
    }

    private static String expectation(@Nullable Class<?> target) {
        if (target == null) {
            return "of the declared type";
        }
        Class<?> type = Reflection.boxed(target);
        if (INTEGERS.contains(type)) {
            return "an integer";
        }
        if (Number.class.isAssignableFrom(type)) {
            return "a number";
        }
        if (type == String.class) {
            return "text";
        }
        if (type == Instant.class) {
            return "an ISO-8601 instant or epoch milliseconds";
        }
        return type.isArray() || Collection.class.isAssignableFrom(type)
                ? "an array"
                : "a valid " + type.getSimpleName();
    }

    private static String subject(List<JacksonException.Reference> path) {
        StringBuilder name = new StringBuilder();
        for (JacksonException.Reference step : path) {
            if (step.getPropertyName() == null) {
                name.append('[').append(step.getIndex()).append(']');
            } else {
                // A map's keys are the record's content, not names from a class.
                name.append(name.isEmpty() ? "" : ".")
                        .append(step.from() instanceof Map ? "*" : step.getPropertyName());
            }
        }
        return name.isEmpty() ? "the value" : "field '" + Text.printable(name, 80) + "'";
    }

    private static String position(@Nullable TokenStreamLocation location) {
        return location == null || location.getByteOffset() < 0 ? "" : " near byte " + location.getByteOffset();
    }
}
