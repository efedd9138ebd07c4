package dev.tidemark.internal.codec;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JavaType;

/** Infers types from users' functions. */
public final class Types {
    private Types() {}

    /**
     * Resolves one type parameter of {@code functionalInterface}, which may also be an abstract class or have
     * several methods, for {@code function}. Never throws: what cannot be found out is unknown.
     */
    public static <R> TypeInfo<R> argument(Object function, Class<?> functionalInterface, int typeParameterIndex) {
        try {
            TypeInfo<R> declared = fromSupertypes(function, functionalInterface, typeParameterIndex);
            return declared.isKnown()
                    ? declared
                    : declared.orElse(fromMethods(function, functionalInterface, typeParameterIndex));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            // Most steps never need a codec, and those that do explain how to name one.
            return TypeInfo.unknown();
        }
    }

    private static <R> TypeInfo<R> fromSupertypes(Object function, Class<?> contract, int index) {
        JavaType[] arguments = Reflection.resolve(function.getClass()).findTypeParameters(contract);
        return index < arguments.length ? TypeInfo.ofType(arguments[index]) : TypeInfo.unknown();
    }

    private static <R> TypeInfo<R> fromMethods(Object function, Class<?> contract, int index)
            throws ReflectiveOperationException {
        Map<Type, Type> aliases = new HashMap<>();
        collectAliases(function.getClass(), aliases);
        Type wanted = follow(contract.getTypeParameters()[index], aliases);
        TypeInfo<R> best = TypeInfo.unknown();
        for (Signature actual : Signature.implementedBy(function)) {
            for (Method method : contract.getMethods()) {
                Signature declared = Signature.of(method);
                if (Modifier.isAbstract(method.getModifiers()) && declared.resembles(actual)) {
                    for (int i = 0; i < declared.types().size(); i++) {
                        best = best.orElse(
                                match(declared.types().get(i), actual.types().get(i), wanted, aliases));
                    }
                }
            }
        }
        return best;
    }

    /** Finds what stands in {@code actual} where {@code declared} has the wanted variable. */
    private static <R> TypeInfo<R> match(Type declared, Type actual, Type wanted, Map<Type, Type> aliases) {
        if (follow(bound(declared), aliases).equals(wanted)) {
            Type found = bound(actual);
            return Signature.isConcrete(found) ? TypeInfo.ofType(found) : TypeInfo.unknown();
        }
        TypeInfo<R> best = TypeInfo.unknown();
        if (declared instanceof ParameterizedType generic) {
            Type[] variables = generic.getActualTypeArguments();
            Type[] arguments = argumentsOf(actual, (Class<?>) generic.getRawType());
            for (int i = 0; i < Math.min(variables.length, arguments.length); i++) {
                best = best.orElse(match(variables[i], arguments[i], wanted, aliases));
            }
        }
        return best;
    }

    private static Type[] argumentsOf(Type type, Class<?> raw) {
        if (type instanceof ParameterizedType generic && generic.getRawType() == raw) {
            return generic.getActualTypeArguments();
        }
        return Signature.isConcrete(type) ? Reflection.resolve(type).findTypeParameters(raw) : new Type[0];
    }

    private static Type bound(Type type) {
        if (type instanceof WildcardType wildcard) {
            Type[] lower = wildcard.getLowerBounds();
            return lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0];
        }
        return type;
    }

    /** Notes which variables of a supertype are just other names for variables of its subtype. */
    private static void collectAliases(Type type, Map<Type, Type> aliases) {
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) {
                Type variable = raw.getTypeParameters()[i];
                if (arguments[i] instanceof TypeVariable
                        && !follow(arguments[i], aliases).equals(variable)) {
                    aliases.putIfAbsent(variable, arguments[i]);
                }
            }
        }
        if (raw.getGenericSuperclass() != null) {
            collectAliases(raw.getGenericSuperclass(), aliases);
        }
        for (Type parent : raw.getGenericInterfaces()) {
            collectAliases(parent, aliases);
        }
    }

    private static Type follow(Type type, Map<Type, Type> aliases) {
        Type alias = aliases.get(type);
        return alias == null ? type : follow(alias, aliases);
    }
}
